// Multiplies in GCM's field of 128 bits, a bit of the second factor a cycle, highest first.
module galois_multiplier (
  input  wire         clk,
  input  wire         rst,
  input  wire         start,
  input  wire [127:0] key,
  input  wire         digit,
  output reg  [127:0] product = 128'd0
);
  always @(posedge clk)
    if (rst || start) product <= 128'd0;
    else product <= {product[126:0], 1'b0} ^ (128'h87 & {128{product[127]}}) ^ (key & {128{digit}});
endmodule
