// Adds, subtracts or multiplies two numbers of two bits, or passes one on.
module alu(input [1:0] a, b, op, output reg [2:0] y, output less);
  assign less = a < b;
  always @* case (op)
    0: y = a + b;
    1: y = a - b;
    2: y = a * b;
    3: y = b;
  endcase
endmodule
