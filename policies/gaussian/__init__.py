"""The chance of each commitment on Gaussian arms, by recursive integration.

Z_k, the difference of the reward sums over its standard deviation, is normal with variance 1 and
mean θ·√t_k, where θ is half the gap over σ. The policy goes on while |Z_k| ≤ c_k.

Z_k is sufficient for θ, so the survival function

    g_k(y) = P(no commitment before look k | Z_k = y)

is the same for every gap. It is even, and with ρ² = t_k/t_{k+1} and s² = 1 − ρ²,

    g_{k+1}(x) = ∫_{|y| ≤ c_k} g_k(y) · φ((y − ρx)/s)/s dy.

The recursion therefore runs once for a policy. Each gap then costs one sum over the nodes:

    P(better at look k+1) = ∫ g_k(y) · φ(y − θ√t_k) · Φ((ρy − c_{k+1})/s + θ√(t_{k+1} − t_k)) dy,

and the worse arm's chance is the same at −θ. Every term is positive, so a chance of 1e-30 has as
many correct digits as a chance of 1/2.
"""
