// A counter with a reset and an enable. Its part comes first by name.
module a_half(input x, y, output sum, carry);
  assign sum = x ^ y;
  assign carry = x & y;
endmodule

module counter(input clk, reset, enable, output reg [1:0] q, output empty, one);
  wire sum;
  a_half add(~q[0], ~q[1], sum, empty);
  assign one = 1;
  always @(posedge clk)
    if (reset) q <= 2;
    else if (enable) q <= {sum, ~q[0]};
endmodule
