// A row of 16 registers, read at a tap that is chosen while it runs. Each bit is one shift-register LUT.
module tapped_delay (
  input  wire               clk,
  input  wire               rst,
  input  wire               valid,
  input  wire signed [11:0] sample,
  input  wire        [3:0]  tap,
  output wire signed [11:0] delayed
);
  genvar i;
  generate
    for (i = 0; i < 12; i = i + 1) begin : lane
      reg [15:0] stages = 16'd0;
      always @(posedge clk) if (valid && !rst) stages <= {stages[14:0], sample[i]};
      assign delayed[i] = stages[tap];
    end
  endgenerate
endmodule
