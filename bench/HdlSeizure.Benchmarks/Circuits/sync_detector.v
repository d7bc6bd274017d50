// Looks for a 32-bit marker in a stream of bits, and allows some of them to be wrong.
module sync_detector (
  input  wire       clk,
  input  wire       rst,
  input  wire       valid,
  input  wire       data,
  input  wire [3:0] tolerance,
  output reg        found = 1'b0
);
  function [5:0] ones(input [31:0] bits);
    integer i;
    begin
      ones = 6'd0;
      for (i = 0; i < 32; i = i + 1) ones = ones + bits[i];
    end
  endfunction

  reg [31:0] window = 32'd0;

  always @(posedge clk)
    if (rst) begin
      window <= 32'd0;
      found <= 1'b0;
    end else begin
      if (valid) window <= {window[30:0], data};
      found <= ones(window ^ 32'h1acffc1d) <= tolerance;
    end
endmodule
