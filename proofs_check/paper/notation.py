"""The notation that several parts of the paper share, as `define` strings for claims."""

#: S(k), the sum of 2^-j for j from 0 to k, in closed form; 0 for k < 0.
S = "S(k) = if(k < 0, 0, 2 - 2^(-k))"

#: alpha(M), the power of the logarithm in Theorem 3.
ALPHA = "alpha(M) = 1/4 - 3/(4*(2^M - 1))"

#: Theorem 3's parameter `a`, in the claim's variables T and M.
MINIMAX_A = "a = (2*T)^(1/(2 - 2^(1 - M)))*log((2*T)^(15/(2^M - 1)))^(1/4 - 3/(4*(2^M - 1)))"

#: Recurrence (6), with b for 2T as in Lemma B.3. The minimax grid rounds u(m, a, 2*T).
U = "u(k, a, b) = if(k <= 1, a, a*sqrt(u(k-1, a, b)/log(b/u(k-1, a, b))))"

#: All of them, in an order that `define` accepts.
MINIMAX = (S, ALPHA, U, MINIMAX_A)

#: The hypothesis of Theorem 3.
FEW_BATCHES = "2^M <= log(2*T)/6"
