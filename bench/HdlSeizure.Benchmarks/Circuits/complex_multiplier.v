// Multiplies two complex numbers of 16-bit fractions, rounds halves to even, and saturates.
module complex_multiplier (
  input  wire               clk,
  input  wire               rst,
  input  wire signed [15:0] a_re,
  input  wire signed [15:0] a_im,
  input  wire signed [15:0] b_re,
  input  wire signed [15:0] b_im,
  output reg  signed [15:0] product_re = 16'sd0,
  output reg  signed [15:0] product_im = 16'sd0
);
  function [15:0] fit(input [32:0] exact);
    reg [17:0] rounded;
    begin
      rounded = exact[32:15] + (exact[14] && (exact[15] || |exact[13:0]));
      fit = &rounded[17:15] || ~|rounded[17:15] ? rounded[15:0] : {rounded[17], {15{!rounded[17]}}};
    end
  endfunction

  wire signed [31:0] re_re = a_re * b_re, im_im = a_im * b_im, re_im = a_re * b_im, im_re = a_im * b_re;
  wire signed [32:0] re = re_re - im_im, im = re_im + im_re;

  always @(posedge clk)
    if (rst) begin
      product_re <= 16'sd0;
      product_im <= 16'sd0;
    end else begin
      product_re <= fit(re);
      product_im <= fit(im);
    end
endmodule
