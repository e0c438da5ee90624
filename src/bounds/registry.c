/* One row for each label of Demiralp (2020), whose citations are passed on.
 * A G bound uses the function of the F bound that is its dual. The symbols are
 * defined in the help of bound_catalog(). */
#include "formulas.h"

static const bound_source kuo = {"Kuo, Zhang and Zuo", "1990",
                                 "IEEE Transactions on Reliability, 244-253"};
static const bound_source zuo_1993 = {"Zuo", "1993",
                                      "Page 254, as cited by Demiralp (2020)"};
static const bound_source chiang = {"Chiang and Niu", "1981",
                                    "IEEE Transactions on Reliability, 87-89"};
static const bound_source salvia_1982 = {
    "Salvia", "1982", "IEEE Transactions on Reliability, 450"};
static const bound_source derman = {"Derman, Lieberman and Ross", "1982",
                                    "IEEE Transactions on Reliability, 57-63"};
static const bound_source fu_1985 = {
    "Fu", "1985", "IEEE Transactions on Reliability, 127-130"};
static const bound_source papa_bounds = {
    "Papastavridis", "1986", "IEEE Transactions on Reliability, 607-610"};
static const bound_source papa_strict = {
    "Papastavridis", "1986", "IEEE Transactions on Reliability, 613-615"};
static const bound_source chrysa = {"Chrysaphinou and Papastavridis", "1990",
                                    "Journal of Applied Probability, 452-458"};
static const bound_source barbour_1991 = {
    "Barbour et al.", "1991",
    "As cited by Chao, Fu and Koutras (1995), IEEE Transactions on "
    "Reliability, 120-127"};
static const bound_source barbour_1992 = {
    "Barbour et al.", "1992",
    "As cited by Daus and Beiu (2015), IEEE Transactions on Reliability, "
    "1128-1135"};
static const bound_source koutras = {
    "Papastavridis and Koutras", "1993",
    "IEEE Transactions on Reliability, 156-160"};
static const bound_source barbour_1995 = {
    "Barbour, Chrysaphinou and Ross", "1995",
    "IEEE Transactions on Reliability, 398-402"};
static const bound_source muselli_1997 = {
    "Muselli", "1997", "IEEE Transactions on Neural Networks, 623-629"};
static const bound_source xie = {"Xie and Lai", "1998",
                                 "Journal of Applied Probability, 104-114"};
static const bound_source muselli_runs = {
    "Muselli", "2000", "Statistics & Probability Letters, 239-249"};
static const bound_source muselli_bounds = {
    "Muselli", "2000", "Journal of Applied Probability, 1164-1170"};
static const bound_source saenz = {
    "Saenz-de-Cabezon and Wynn", "2011",
    "Mathematics and Computers in Simulation, 68-78"};
static const bound_source daus = {
    "Daus and Beiu", "2015", "IEEE Transactions on Reliability, 1128-1135"};
static const bound_source kuo_zuo = {
    "Kuo and Zuo", "2003", "Optimal Reliability Modeling, Wiley, 346-347"};
static const bound_source thesis = {"Demiralp", "2020",
                                    "PhD thesis, Inonu University"};

#define ROOTS "q < k/(k+1); added: m > 0, m^k > (k+1)pQ"
#define RARE "q <= 1/3, n > 3k - 2"
#define SIGN "2kp + 1 for 2kp - 1"

const bound_entry bound_registry[] = {
    {"LLG1", disjoint_windows, &kuo, .formula = "1 - (1 - p^k)^floor(n/k)"},
    {"LLG2", disjoint_windows, &zuo_1993, .formula = NULL},
    {"ULG1", all_windows, &kuo, .formula = "1 - (1 - p^k)^w"},
    {"ULG2", zuo, &zuo_1993,
     .formula = "prod_{i=1..k} (1 - q^(floor((n-i)/k) + 1))"},
    {"LCG1", covering_windows, &kuo, .formula = "1 - (1 - p^k)^ceiling(n/k)"},
    {"UCG1", all_windows, &kuo, .formula = "1 - (1 - p^k)^n"},
    {"LLF1", all_windows, &chiang, .formula = "(1 - Q)^w"},
    {"LLF2", salvia, &salvia_1982, .formula = "1 - wQ"},
    {"LLF3", all_windows, &fu_1985, .formula = NULL},
    {"LLF4", papastavridis_line, &papa_bounds, .formula = "c(M) m^(n+1) - e",
     .condition = ROOTS},
    {"LLF5", papastavridis_power, &papa_strict, .formula = "M^n - (k-1) q^n",
     .approximation = true},
    {"LLF6", chrysaphinou, &chrysa, .formula = "exp(-wQ) - (2k-1)Q - 2(k-1)q"},
    {"LLF7", barbour_poisson, &barbour_1991, .formula = "exp(-wpQ) - (2kp-1)Q",
     .correction = SIGN},
    {"LLF8", barbour_poisson, &barbour_1992, .formula = NULL},
    {"LLF9", all_windows, &koutras, .formula = NULL},
    {"LLF10", zuo, &zuo_1993,
     .formula = "1 - prod_{i=1..k} (1 - p^(floor((n-i)/k) + 1))"},
    {"LLF11", barbour_refined, &barbour_1995, .formula = "theta - epsilon1"},
    {"LLF12", barbour_compound, &barbour_1995, .formula = "exp(-mu) - epsilon2",
     .condition = RARE},
    {"LLF13", all_windows, &muselli_1997, .formula = NULL},
    {"LLF14", all_windows, &muselli_bounds, .formula = NULL},
    {"LLF15", muselli_lower, &muselli_bounds,
     .formula = "(1 - Q)^(1 + p(n-k)/(1-Q)^k)", .condition = "k >= q/p"},
    {"LLF16", muselli_refined, &muselli_bounds,
     .formula = "(1 - Q)^(1 + p(n-k)/(1-Q)^(kp/(1-Q)^k))",
     .condition = "k >= q/p"},
    {"LLF17", muselli_spaced, &muselli_runs,
     .formula = "(1 - Q)^(w - floor((n-k)/(h+1)) (h-1))",
     .condition = "k <= n - h"},
    {"LLF18", muselli_paired, &muselli_runs,
     .formula = "(1 - Q)^(2 ceiling(w/(h+1)))"},
    {"LLF19", saenz_first, &saenz, .formula = "A - B, in p",
     .condition = "n >= 4k + 2", .correction = "1 - A, in q"},
    {"LLF20", saenz_second, &saenz, .formula = "A - B + C - D, in p",
     .condition = "n >= 4k + 2", .correction = "1 - A + B - C, in q"},
    {"LLF21", daus_beiu_first, &daus, .formula = "L(0)",
     .condition = "(n-k)pQ < 1"},
    {"LLF22", daus_beiu_second, &daus, .formula = "L(1)",
     .condition = "(n-k)pQ < 1"},
    {"ULF1", disjoint_windows, &chiang, .formula = "(1 - Q)^floor(n/k)"},
    {"ULF2", salvia, &salvia_1982, .formula = "1 - w p^(n-k) Q"},
    {"ULF3", derman_line, &derman, .formula = "1 - (wQ)^2 / (w^2 Q + S)",
     .correction = "1 - (wQ)^2 / (wQ + 2S)"},
    {"ULF4", fu, &fu_1985, .formula = "M^w"},
    {"ULF5", papastavridis_line, &papa_bounds, .formula = "c(m) M^(n+1) + e",
     .condition = ROOTS},
    {"ULF6", papastavridis_power, &papa_strict, .formula = "M^n + (k-1) q^n",
     .approximation = true},
    {"ULF7", chrysaphinou, &chrysa, .formula = "exp(-wQ) + (2k-1)Q + 2(k-1)q"},
    {"ULF8", barbour_poisson, &barbour_1991, .formula = "exp(-wpQ) + (2kp-1)Q",
     .correction = SIGN},
    {"ULF9", barbour_poisson, &barbour_1992, .formula = NULL},
    {"ULF10", papastavridis_koutras, &koutras, .formula = "(1 - Q) M^(n-k)"},
    {"ULF11", disjoint_windows, &zuo_1993, .formula = NULL},
    {"ULF12", barbour_refined, &barbour_1995, .formula = "theta + epsilon1",
     .condition = "added: n >= 2k"},
    {"ULF13", barbour_compound, &barbour_1995, .formula = "exp(-mu) + epsilon2",
     .condition = RARE},
    {"ULF14", disjoint_windows, &muselli_1997, .formula = NULL},
    {"ULF15", xie_lai, &xie, .formula = "(1 - Q) (1 - pQ/(1-Q))^(n-k)"},
    {"ULF16", disjoint_windows, &muselli_bounds, .formula = NULL},
    {"ULF17", muselli_upper, &muselli_bounds,
     .formula = "(1 - Q)^(1 + p(n-k)/(1-Q))",
     .correction = "the exponent is rounded down"},
    {"ULF18", saenz_first, &saenz, .formula = "A, in p",
     .condition = "n >= 4k + 2", .correction = "1 - A + B, in q"},
    {"ULF19", saenz_second, &saenz, .formula = "A - B + C, in p",
     .condition = "n >= 4k + 2", .correction = "1 - A + B - C + D, in q"},
    {"ULF20", daus_beiu_first, &daus, .formula = "U(0)",
     .condition = "(n-k)pQ < 1"},
    {"ULF21", daus_beiu_second, &daus, .formula = "U(1)",
     .condition = "(n-k)pQ < 1"},
    {"LCF1", all_windows, &kuo_zuo, .formula = "(1 - Q)^n"},
    {"LCF2", all_windows, &thesis, .formula = NULL},
    {"LCF3", salvia, &thesis, .formula = "1 - nQ"},
    {"LCF4", papastavridis_ring, &papa_bounds, .formula = "M^n - (k-1) q^n",
     .condition = "q < k/(k+1); added: m > 0", .correction = "m for M"},
    {"LCF5", chrysaphinou, &thesis, .formula = "exp(-nQ) - (2k-1)Q - 2(k-1)q"},
    {"LCF6", barbour_poisson, &thesis, .formula = "exp(-npQ) - (2kp-1)Q",
     .correction = SIGN},
    {"LCF7", barbour_poisson, &thesis, .formula = NULL},
    {"LCF8", barbour_refined, &thesis, .formula = "theta - epsilon1"},
    {"UCF1", disjoint_windows, &kuo_zuo, .formula = "(1 - Q)^floor(n/k)"},
    {"UCF2", fu, &thesis, .formula = "M^n", .condition = "added: n > k"},
    {"UCF3", salvia, &thesis, .formula = "1 - n p^(n-k) Q",
     .condition = "added: n > k"},
    {"UCF4", derman_ring, &derman,
     .formula = "1 - npQ / (1 + (n-2k+1)Q + 2q(1 - q^(k-1)))",
     .condition = "added: n > k, n >= 2k - 1",
     .correction = "1 - nQ / (1 + (n-2k+1)Q + 2q(1 - q^(k-1))/p)"},
    {"UCF5", papastavridis_ring, &papa_bounds, .formula = "M^n + (k-1) q^n",
     .condition = "q < k/(k+1)"},
    {"UCF6", chrysaphinou, &thesis, .formula = "exp(-nQ) + (2k-1)Q + 2(k-1)q"},
    {"UCF7", barbour_poisson, &thesis, .formula = "exp(-npQ) + (2kp-1)Q",
     .correction = SIGN},
    {"UCF8", barbour_poisson, &thesis, .formula = NULL},
    {"UCF9", barbour_refined, &thesis, .formula = "theta + epsilon1",
     .approximation = true},
};

const int bound_count = (int)(sizeof bound_registry / sizeof *bound_registry);
