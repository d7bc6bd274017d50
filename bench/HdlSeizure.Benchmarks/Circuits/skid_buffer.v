// Cuts every path through a stream of 128-bit beats, and loses no cycle.
module skid_buffer (
  input  wire         clk,
  input  wire         rst,
  input  wire         in_valid,
  output wire         in_ready,
  input  wire [127:0] in_data_bytes,
  input  wire [15:0]  in_data_keep,
  input  wire         in_data_last,
  output reg          out_valid = 1'b0,
  input  wire         out_ready,
  output wire [127:0] out_data_bytes,
  output wire [15:0]  out_data_keep,
  output wire         out_data_last
);
  reg  [144:0] current = 145'd0, spare;
  reg          has_spare = 1'b0;
  wire [144:0] beat = {in_data_bytes, in_data_keep, in_data_last};
  wire         moves = !out_valid || out_ready;

  assign in_ready = !has_spare;
  assign {out_data_bytes, out_data_keep, out_data_last} = current;

  always @(posedge clk)
    if (in_ready) spare <= beat;

  always @(posedge clk)
    if (rst) begin
      current <= 145'd0;
      out_valid <= 1'b0;
      has_spare <= 1'b0;
    end else begin
      has_spare <= !moves && (has_spare || in_valid);
      if (moves) begin
        current <= has_spare ? spare : beat;
        out_valid <= has_spare || in_valid;
      end
    end
endmodule
