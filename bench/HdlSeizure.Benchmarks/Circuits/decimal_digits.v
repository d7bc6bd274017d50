// The four decimal digits of a 12-bit reading, by shifting and adding three.
module decimal_digits (
  input  wire [11:0] reading,
  output wire [2:0]  thousands,
  output wire [3:0]  hundreds,
  output wire [3:0]  tens,
  output wire [3:0]  ones
);
  // A table, because an adder and a comparison would take carry chains.
  function [3:0] adjusted(input [3:0] digit);
    case (digit)
      4'd0, 4'd1, 4'd2, 4'd3, 4'd4: adjusted = digit;
      4'd5: adjusted = 4'd8;
      4'd6: adjusted = 4'd9;
      4'd7: adjusted = 4'd10;
      4'd8: adjusted = 4'd11;
      4'd9: adjusted = 4'd12;
      default: adjusted = 4'bx;
    endcase
  endfunction

  // Each digit is adjusted only from the step at which it can reach five.
  function [14:0] digits(input [11:0] binary);
    integer i;
    begin
      digits = {12'd0, binary[11:9]};
      for (i = 8; i >= 0; i = i - 1) begin
        digits[3:0] = adjusted(digits[3:0]);
        if (i < 6) digits[7:4] = adjusted(digits[7:4]);
        if (i < 3) digits[11:8] = adjusted(digits[11:8]);
        digits = {digits[13:0], binary[i]};
      end
    end
  endfunction

  assign {thousands, hundreds, tens, ones} = digits(reading);
endmodule
