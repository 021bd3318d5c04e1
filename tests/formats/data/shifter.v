// A shift register on the falling edge, whose enable comes before its clear.
module shifter(input clk, hold, clear_n, in, output reg [2:0] q, output odd);
  assign odd = ^q;
  always @(negedge clk)
    if (!hold) q <= clear_n ? {q[1:0], in} : 0;
endmodule
