// A queue of 24 bytes that shows how full it is.
module fifo (
  input  wire       clk,
  input  wire       rst,
  input  wire       in_valid,
  output wire       in_ready,
  input  wire [7:0] in_data,
  output wire       out_valid,
  input  wire       out_ready,
  output wire [7:0] out_data,
  output reg  [4:0] level = 5'd0
);
  reg  [7:0] memory [0:23];
  reg  [4:0] head = 5'd0, tail = 5'd0;
  wire       push = in_valid && in_ready;
  wire       pop = out_valid && out_ready;

  integer i;
  initial for (i = 0; i < 24; i = i + 1) memory[i] = 8'd0;

  assign in_ready = level[4:3] != 2'b11;
  assign out_valid = level != 5'd0;
  assign out_data = memory[head];

  always @(posedge clk)
    if (push && !rst) memory[tail] <= in_data;

  always @(posedge clk)
    if (rst) begin
      head <= 5'd0;
      tail <= 5'd0;
      level <= 5'd0;
    end else begin
      if (push) tail <= tail == 5'd23 ? 5'd0 : tail + 1'b1;
      if (pop) head <= head == 5'd23 ? 5'd0 : head + 1'b1;
      if (push != pop) level <= level + {{4{pop}}, 1'b1};
    end
endmodule
