// The brightness of a pixel, with the weights of BT.601 in 8 bits. It takes no multiplier.
module luma (
  input  wire       clk,
  input  wire       rst,
  input  wire [7:0] red,
  input  wire [7:0] green,
  input  wire [7:0] blue,
  output reg  [7:0] gray = 8'd0
);
  wire [10:0] red_5 = {red, 2'd0} + red;
  wire [11:0] red_9 = {red, 3'd0} + red;
  wire [14:0] red_77 = {red_9, 3'd0} + red_5;

  wire [10:0] green_5 = {green, 2'd0} + green;
  wire [14:0] green_75 = {green_5, 4'd0} - green_5;

  wire [10:0] blue_7 = {blue, 3'd0} - blue;
  wire [12:0] blue_29 = {blue_7, 2'd0} + blue;

  wire [15:0] sum = red_77 + {green_75, 1'b0} + blue_29;

  always @(posedge clk)
    if (rst) gray <= 8'd0;
    else gray <= sum[15:8];
endmodule
