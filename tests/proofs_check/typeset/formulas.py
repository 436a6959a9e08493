"""Random formulas over the whole language, and their values by Python's own arithmetic."""

import math

from hypothesis import strategies as st

DEFINE = ["free t(j)", "free u(j, a)"]
#: Names that are easily printed alike, each with a value of its own.
VALUES = {
    name: 0.37 + 0.113 * position
    for position, name in enumerate(
        "x y j d x1 x_1 x_12 x_1_2 xy t_j t_1 Delta ell mu_hat mu_hat_i mu_i x_prime x_star "  # noqa: SIM905
        "varepsilon x_m_plus_1 x_max".split()
    )
}
_SHAPES = """{}+{} {}-{} {}*{} {}/{} ({})*({}) ({})/({}) ({})-({}) ({})^({}) -({})*{} {}*log({})
sqrt({})/{} log({})^({}) 1/{}*{} exp({})*{} abs({})*abs({}) abs({}-abs({})) min({},{}) max({},{})
floor({})+ceil({}) even_floor({})^2*{} blog({})-{} log2({})^({}) log10({})*{} log({},{}) t({})*{}
u({},{}) t(j)*({}+{}) Phi({})*erf({}) tanh({})^2/{} sum(k,1,3,k*{})*{} sum(k,0,2,{}+k)+{}
{}/sum(k,1,2,t(k)*{}) sum(k,1,2,{})/{} product(k,1,3,k*{})*{} product(k,1,2,k+{})^({})
integral(s,0,1,s*{})*{} integral(s,0,2,s+{})-{} factorial(3)*{}/{} binomial(4,2)^({})*{}
if({}<{},1,0) (sum(k,1,2,sum(r,1,k,r*{})))^2-{}"""
FORMULAS = st.recursive(
    st.sampled_from([*VALUES, "x", "y", "2", "3", "(1/3)", "0.5", "(-2)", "e", "pi"]),
    lambda parts: st.builds(str.format, st.sampled_from(_SHAPES.split()), parts, parts),
    max_leaves=6,
)
_OPERATIONS = {
    **{
        name: getattr(math, name) for name in ("sqrt", "exp", "log", "log2", "log10", "erf", "tanh")
    },
    "add": lambda *args: math.fsum(args),
    "mul": lambda *args: math.prod(args),
    "neg": lambda a: -a,
    "inv": lambda a: 1 / a,
    "pow": math.pow,
    "abs": abs,
    "min": min,
    "max": max,
    # Off the integers, so that rounding in the last place cannot change the value.
    "floor": lambda a: math.floor(a + 1e-7),
    "ceil": lambda a: math.ceil(a - 1e-7),
    "even_floor": lambda a: 2 * math.floor(a / 2 + 1e-7),
    "blog": lambda a: max(1, math.log(a)),
    "log_base": math.log,
    "Phi": lambda a: (1 + math.erf(a / math.sqrt(2))) / 2,
    "factorial": lambda n: math.factorial(round(n)),
    "binomial": lambda n, k: math.comb(round(n), round(k)),
    "<": lambda a, b: a < b - 1e-7,
    "if": lambda holds, yes, no: yes if holds else no,
    "e": lambda: math.e,
    "pi": lambda: math.pi,
}


def value(term):
    """Its value, or None where it has none that floats can be trusted with."""
    try:
        return _value(term, VALUES)
    except (ValueError, ArithmeticError):
        return None


def _value(term, at):
    if term.op in ("num", "var"):
        return float(term.head) if term.op == "num" else at[term.head]
    if term.op in ("sum", "product", "integral"):
        index, lo, hi, body = term.args
        lo, hi = _value(lo, at), _value(hi, at)
        if term.op == "integral":  # Any rule will do that tells integrands apart.
            return (hi - lo) * _value(body, at | {index.head: 0.3 * lo + 0.7 * hi})
        parts = [_value(body, at | {index.head: k}) for k in range(round(lo), round(hi) + 1)]
        return sum(parts) if term.op == "sum" else math.prod(parts)
    args = [_value(part, at) for part in term.args]
    if term.op == "call":
        return 2 + math.sin(sum(k * a for k, a in enumerate(args, 2)))
    found = _OPERATIONS[term.op](*args)
    if abs(found) > 1e6 or 0 < abs(found) < 1e-6:
        raise ArithmeticError
    return found
