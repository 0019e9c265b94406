"""Prints scipy-values.json: seeded cases with ties, and what SciPy makes of them."""

import json
import math

import numpy as np
import scipy
from scipy import stats

random = np.random.default_rng(26)
EXACT = dict(n_resamples=np.inf, vectorized=False)


def draw(size, low=100, high=106):
    return random.integers(low, high, size).tolist()


def u_of(a, b):
    return float(stats.mannwhitneyu(a, b, method="asymptotic").statistic)


def exact_rank_test(a, b):
    """SciPy's own exact method ignores ties, so its permutation test stands in."""
    middle = len(a) * len(b) / 2
    tail = lambda statistic: stats.permutation_test((a, b), statistic, alternative="greater", **EXACT).pvalue
    return {"u": u_of(a, b), "p": tail(lambda x, y: abs(u_of(x, y) - middle)), "pGreater": tail(u_of)}


def stratified(strata):
    nulls = [stats.permutation_test(pair, u_of, **EXACT).null_distribution for pair in strata]
    totals = sum(np.meshgrid(*nulls, sparse=True))
    u, middle = sum(u_of(*pair) for pair in strata), sum(len(a) * len(b) for a, b in strata) / 2
    return {"u": u, "p": np.mean(abs(totals - middle) >= abs(u - middle)), "pGreater": np.mean(totals >= u)}


def signed_rank(differences):
    signed = np.array([d for d in differences if d], dtype=float)
    plus = lambda d: stats.wilcoxon(d, alternative="greater", method="approx").statistic
    tail = lambda side: stats.permutation_test((signed,), plus, permutation_type="samples", alternative=side, **EXACT).pvalue
    return {"p": tail("two-sided"), "pGreater": tail("greater")}


def equivalence(a, b, margin=0.01):
    def side(upper, lower):
        upper, lower = np.log(upper) + math.log1p(margin) - 1e-8, np.log(lower)
        t = stats.ttest_ind(upper, lower, equal_var=False).statistic
        x, y = (stats.sem(values) ** 2 for values in (upper, lower))
        degrees = (x + y) ** 2 / (x**2 / (len(upper) - 1) + y**2 / (len(lower) - 1))
        return max(exact_rank_test(upper, lower)["pGreater"], stats.t.sf(t, math.floor(degrees + 1e-8)))

    return max(side(a, b), side(b, a))


def large(a, b):
    return {"samples": [a, b], "p": stats.mannwhitneyu(a, b, method="asymptotic").pvalue}


pairs = [[draw(m), draw(n, 101, 108)] for m, n in [(4, 4), (5, 7), (6, 6), (7, 3)]]
suites = [[[draw(m), draw(n, 101, 107)] for m, n in sizes] for sizes in ([(4, 4)] * 3, [(3, 5), (5, 4)])]
leads = [draw(size, -3, 6) for size in (6, 9, 11, 12)]
close = [[draw(m, 1000, 1000 + w), draw(n, 1001, 1005)] for m, n, w in [(6, 6, 4), (5, 7, 12), (7, 6, 25)]]
untied = (random.permutation(25) + 1) * random.choice([-1, 1, 1], 25)
print(json.dumps({
    "scipy": scipy.__version__,
    "rank": [{"strata": [pair], **exact_rank_test(*pair)} for pair in pairs]
    + [{"strata": suite, **stratified(suite)} for suite in suites],
    "largeRank": large(random.random(55).round(6).tolist(), (random.random(55) + 0.1).round(6).tolist()),
    "signedRank": [{"differences": d, **signed_rank(d)} for d in leads]
    + [{"differences": untied.tolist(), "p": stats.wilcoxon(untied, method="exact").pvalue, "pGreater": stats.wilcoxon(untied, method="exact", alternative="greater").pvalue}],
    "equivalence": [{"samples": pair, "p": equivalence(*pair)} for pair in close],
    "student": [{"t": t, "degrees": df, "tail": stats.t.sf(t, df)} for t, df in [(0.5, 1), (-1, 2), (2.5, 7), (4, 38), (3, 199)]],
    "fisher": [{"ones": [a, b], "p": stats.fisher_exact([[a, 60 - a], [b, 60 - b]]).pvalue} for a, b in [(36, 24), (60, 56), (60, 52)]],
}))
