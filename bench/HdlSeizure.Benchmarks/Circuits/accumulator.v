// The 16-bit accumulator of a small processor, with its arithmetic unit.
module accumulator (
  input  wire        clk,
  input  wire        rst,
  input  wire        execute,
  input  wire [2:0]  opcode,
  input  wire [15:0] operand,
  output reg  [15:0] result = 16'd0,
  output wire        zero
);
  localparam [2:0] LOAD = 0, ADD = 1, SUBTRACT = 2, AND = 3, OR = 4, XOR = 5, SHIFT_LEFT = 6;

  // One subtractor serves both, and one bit of the opcode tells them apart. Its lowest bit makes the borrow.
  wire        adds = !opcode[1];
  wire [16:0] sum = {result, 1'b0} - {operand ^ {16{adds}}, adds};

  assign zero = result == 16'd0;

  always @(posedge clk)
    if (rst) result <= 16'd0;
    else if (execute)
      case (opcode)
        LOAD:          result <= operand;
        ADD, SUBTRACT: result <= sum[16:1];
        AND:           result <= result & operand;
        OR:            result <= result | operand;
        XOR:           result <= result ^ operand;
        SHIFT_LEFT:    result <= {result[14:0], 1'b0};
        default:       result <= {1'b0, result[15:1]};
      endcase
endmodule
