// A half-band FIR filter of seven taps on 16-bit fractions, which rounds and saturates.
// Its weights are (-1, 0, 9, 16, 9, 0, -1) / 32, and taps of one weight are added first.
module low_pass (
  input  wire               clk,
  input  wire               rst,
  input  wire               valid,
  input  wire signed [15:0] sample,
  output reg  signed [15:0] filtered = 16'sd0
);
  reg signed [15:0] t0 = 0, t1 = 0, t2 = 0, t3 = 0, t4 = 0, t5 = 0, t6 = 0;

  wire signed [16:0] outer = t0 + t6;
  wire signed [16:0] inner = t2 + t4;
  wire signed [17:0] ones = inner - outer;
  wire signed [17:0] eights = inner + $signed({t3, 1'b0});
  wire signed [18:0] eighths = eights + (ones >>> 3);
  wire signed [16:0] rounded = eighths[18:2] + eighths[1];

  always @(posedge clk)
    if (rst) begin
      {t0, t1, t2, t3, t4, t5, t6} <= 112'd0;
      filtered <= 16'sd0;
    end else if (valid) begin
      {t0, t1, t2, t3, t4, t5, t6} <= {sample, t0, t1, t2, t3, t4, t5};
      filtered <= rounded[16] == rounded[15] ? rounded[15:0] : {rounded[16], {15{!rounded[16]}}};
    end
endmodule
