/* One row for each label of Demiralp (2020), whose citations are passed on.
 * A G bound uses the function of the F bound that is its dual. The symbols are
 * defined in the help of bound_catalog(). */
#include "formulas.h"

static const bound_source kuo = {
    "Kuo, Zhang and Zuo", "1990",
    "A consecutive-k-out-of-n:G system: the mirror image of a "
    "consecutive-k-out-of-n:F system",
    "IEEE Transactions on Reliability 39(2), 244-253"};
static const bound_source zuo_1993 = {
    "Zuo", "1993",
    "Reliability and component importance of a consecutive-k-out-of-n system",
    "Microelectronics Reliability, 243-258"};
static const bound_source chiang = {
    "Chiang and Niu", "1981", "Reliability of consecutive-k-out-of-n:F system",
    "IEEE Transactions on Reliability 30, 87-89"};
static const bound_source salvia_1982 = {
    "Salvia", "1982",
    "Simple inequalities for consecutive-k-out-of-n:F networks",
    "IEEE Transactions on Reliability, 450"};
static const bound_source derman = {
    "Derman, Lieberman and Ross", "1982",
    "On the consecutive-k-out-of-n:F system",
    "IEEE Transactions on Reliability 31, 57-63"};
static const bound_source fu_1985 = {
    "Fu", "1985", "Reliability of a large consecutive-k-out-of-n:F system",
    "IEEE Transactions on Reliability, 127-130"};
static const bound_source papa_bounds = {
    "Papastavridis", "1986",
    "Upper and lower bounds for the reliability of a consecutive-k-out-of-n:F "
    "system",
    "IEEE Transactions on Reliability, 607-610"};
static const bound_source papa_strict = {
    "Papastavridis", "1986",
    "Algorithms for strict consecutive-k-out-of-n:F systems",
    "IEEE Transactions on Reliability, 613-615"};
static const bound_source chrysa = {
    "Chrysaphinou and Papastavridis", "1990",
    "Reliability of a consecutive-k-out-of-n system in a random environment",
    "Journal of Applied Probability, 452-458"};
static const bound_source barbour_1991 = {
    "Barbour et al.", "1991",
    "As cited by Chao, Fu and Koutras (1995), Survey of reliability studies of "
    "consecutive-k-out-of-n:F and related systems",
    "IEEE Transactions on Reliability, 120-127"};
static const bound_source barbour_1992 = {
    "Barbour et al.", "1992",
    "As cited by Daus and Beiu (2015), Lower and upper reliability bounds for "
    "consecutive-k-out-of-n:F systems",
    "IEEE Transactions on Reliability, 1128-1135"};
static const bound_source koutras = {
    "Papastavridis and Koutras", "1993",
    "Bounds for reliability of consecutive k-within-m-out-of-n:F systems",
    "IEEE Transactions on Reliability, 156-160"};
static const bound_source barbour_1995 = {
    "Barbour, Chrysaphinou and Ross", "1995",
    "Compound Poisson approximation in reliability theory",
    "IEEE Transactions on Reliability, 398-402"};
static const bound_source muselli_1997 = {
    "Muselli", "1997", "On convergence properties of pocket algorithm",
    "IEEE Transactions on Neural Networks, 623-629"};
static const bound_source xie = {
    "Xie and Lai", "1998", "On reliability bounds via conditional inequalities",
    "Journal of Applied Probability, 104-114"};
static const bound_source muselli_runs = {
    "Muselli", "2000", "Useful inequalities for the longest run distribution",
    "Statistics & Probability Letters, 239-249"};
static const bound_source muselli_bounds = {
    "Muselli", "2000",
    "New improved bounds for reliability of consecutive-k-out-of-n:F systems",
    "Journal of Applied Probability, 1164-1170"};
static const bound_source saenz = {
    "Saenz-de-Cabezon and Wynn", "2011",
    "Computational algebraic algorithms for the reliability of generalized "
    "k-out-of-n and related systems",
    "Mathematics and Computers in Simulation, 68-78"};
static const bound_source daus = {
    "Daus and Beiu", "2015",
    "Lower and upper reliability bounds for consecutive-k-out-of-n:F systems",
    "IEEE Transactions on Reliability, 1128-1135"};
static const bound_source kuo_zuo = {
    "Kuo and Zuo", "2003",
    "Optimal Reliability Modeling: Principles and Applications",
    "Wiley, 346-347"};
static const bound_source thesis = {"Demiralp", "2020",
                                    "Bound approximations for the reliability "
                                    "of consecutive-k-out-of-n systems",
                                    "PhD thesis, Inonu University"};

#define ROOTS "q < k/(k+1); added: m > 0, m^k > (k+1)pQ"
#define RARE "q <= 1/3, n > 3k - 2"
#define SIGN "2kp + 1 for 2kp - 1"

const bound_entry bound_registry[] = {
    {"LLG1", disjoint_windows, &kuo, "4.1", "1",
     .formula = "1 - (1 - p^k)^floor(n/k)"},
    {"LLG2", disjoint_windows, &zuo_1993, "4.3", "2", .formula = NULL},
    {"ULG1", all_windows, &kuo, "4.2", "1", .formula = "1 - (1 - p^k)^w"},
    {"ULG2", zuo, &zuo_1993, "4.4", "2",
     .formula = "prod_{i=1..k} (1 - q^(floor((n-i)/k) + 1))"},
    {"LCG1", covering_windows, &kuo, "4.5", "3",
     .formula = "1 - (1 - p^k)^ceiling(n/k)"},
    {"UCG1", all_windows, &kuo, "4.6", "3", .formula = "1 - (1 - p^k)^n"},
    {"LLF1", all_windows, &chiang, "4.7", "4", .formula = "(1 - Q)^w"},
    {"LLF2", salvia, &salvia_1982, "4.9", "5", .formula = "1 - wQ",
     .remainder = salvia_remainder},
    {"LLF3", all_windows, &fu_1985, "4.12", NULL, .formula = NULL},
    {"LLF4", papastavridis_line, &papa_bounds, "4.14", "8",
     .formula = "c(M) m^(n+1) - e", .condition = ROOTS},
    {"LLF5", papastavridis_power, &papa_strict, "4.17", "9",
     .formula = "M^n - (k-1) q^n", .approximation = true},
    {"LLF6", chrysaphinou, &chrysa, "4.20", "10",
     .formula = "exp(-wQ) - (2k-1)Q - 2(k-1)q"},
    {"LLF7", barbour_poisson, &barbour_1991, "4.23", "11",
     .formula = "exp(-wpQ) - (2kp-1)Q", .correction = SIGN},
    {"LLF8", barbour_poisson, &barbour_1992, "4.25", NULL, .formula = NULL},
    {"LLF9", all_windows, &koutras, "4.27", NULL, .formula = NULL},
    {"LLF10", zuo, &zuo_1993, "4.29", "13",
     .formula = "1 - prod_{i=1..k} (1 - p^(floor((n-i)/k) + 1))"},
    {"LLF11", barbour_refined, &barbour_1995, "4.31", "14",
     .formula = "theta - epsilon1"},
    {"LLF12", barbour_compound, &barbour_1995, "4.33", "15",
     .formula = "exp(-mu) - epsilon2", .condition = RARE},
    {"LLF13", all_windows, &muselli_1997, "4.35", NULL, .formula = NULL},
    {"LLF14", all_windows, &muselli_bounds, "4.38", "18", .formula = NULL},
    {"LLF15", muselli_lower, &muselli_bounds, "4.42", "21",
     .formula = "(1 - Q)^(1 + p(n-k)/(1-Q)^k)", .condition = "k >= q/p"},
    {"LLF16", muselli_refined, &muselli_bounds, "4.43", "22",
     .formula = "(1 - Q)^(1 + p(n-k)/(1-Q)^(kp/(1-Q)^k))",
     .condition = "k >= q/p"},
    {"LLF17", muselli_spaced, &muselli_runs, "4.45", "23",
     .formula = "(1 - Q)^(w - floor((n-k)/(h+1)) (h-1))",
     .condition = "k <= n - h"},
    {"LLF18", muselli_paired, &muselli_runs, "4.46", "24",
     .formula = "(1 - Q)^(2 ceiling(w/(h+1)))"},
    {"LLF19", saenz_first, &saenz, "4.48", NULL, .formula = "A - B, in p",
     .condition = "n >= 4k + 2", .correction = "1 - A, in q",
     .remainder = saenz_first_remainder},
    {"LLF20", saenz_second, &saenz, "4.50", NULL,
     .formula = "A - B + C - D, in p", .condition = "n >= 4k + 2",
     .correction = "1 - A + B - C, in q", .remainder = saenz_second_remainder},
    {"LLF21", daus_beiu_first, &daus, "4.52", "25", .formula = "L(0)",
     .condition = "(n-k)pQ < 1", .remainder = daus_beiu_first_remainder},
    {"LLF22", daus_beiu_second, &daus, "4.54", "25", .formula = "L(1)",
     .condition = "(n-k)pQ < 1", .remainder = daus_beiu_second_remainder},
    {"ULF1", disjoint_windows, &chiang, "4.8", "4",
     .formula = "(1 - Q)^floor(n/k)"},
    {"ULF2", salvia, &salvia_1982, "4.10", "5", .formula = "1 - w p^(n-k) Q"},
    {"ULF3", derman_line, &derman, "4.11", "6",
     .formula = "1 - (wQ)^2 / (w^2 Q + S)",
     .correction = "1 - (wQ)^2 / (wQ + 2S)"},
    {"ULF4", fu, &fu_1985, "4.13", "7", .formula = "M^w"},
    {"ULF5", papastavridis_line, &papa_bounds, "4.15", "8",
     .formula = "c(m) M^(n+1) + e", .condition = ROOTS},
    {"ULF6", papastavridis_power, &papa_strict, "4.18", "9",
     .formula = "M^n + (k-1) q^n", .approximation = true},
    {"ULF7", chrysaphinou, &chrysa, "4.21", "10",
     .formula = "exp(-wQ) + (2k-1)Q + 2(k-1)q"},
    {"ULF8", barbour_poisson, &barbour_1991, "4.24", "11",
     .formula = "exp(-wpQ) + (2kp-1)Q", .correction = SIGN},
    {"ULF9", barbour_poisson, &barbour_1992, "4.26", NULL, .formula = NULL},
    {"ULF10", papastavridis_koutras, &koutras, "4.28", "12",
     .formula = "(1 - Q) M^(n-k)"},
    {"ULF11", disjoint_windows, &zuo_1993, "4.30", "13", .formula = NULL},
    {"ULF12", barbour_refined, &barbour_1995, "4.32", "14",
     .formula = "theta + epsilon1", .condition = "added: n >= 2k"},
    {"ULF13", barbour_compound, &barbour_1995, "4.34", "15",
     .formula = "exp(-mu) + epsilon2", .condition = RARE},
    {"ULF14", disjoint_windows, &muselli_1997, "4.36", "16", .formula = NULL},
    {"ULF15", xie_lai, &xie, "4.37", "17",
     .formula = "(1 - Q) (1 - pQ/(1-Q))^(n-k)"},
    {"ULF16", disjoint_windows, &muselli_bounds, "4.39", "18", .formula = NULL},
    {"ULF17", muselli_upper, &muselli_bounds, "4.41", "20",
     .formula = "(1 - Q)^(1 + p(n-k)/(1-Q))",
     .correction = "the exponent is rounded down"},
    {"ULF18", saenz_first, &saenz, "4.47", NULL, .formula = "A, in p",
     .condition = "n >= 4k + 2", .correction = "1 - A + B, in q",
     .remainder = saenz_first_remainder},
    {"ULF19", saenz_second, &saenz, "4.49", NULL, .formula = "A - B + C, in p",
     .condition = "n >= 4k + 2", .correction = "1 - A + B - C + D, in q",
     .remainder = saenz_second_remainder},
    {"ULF20", daus_beiu_first, &daus, "4.53", "25", .formula = "U(0)",
     .condition = "(n-k)pQ < 1", .remainder = daus_beiu_first_remainder},
    {"ULF21", daus_beiu_second, &daus, "4.55", "25", .formula = "U(1)",
     .condition = "(n-k)pQ < 1", .remainder = daus_beiu_second_remainder},
    {"LCF1", all_windows, &kuo_zuo, "4.56", "26", .formula = "(1 - Q)^n"},
    {"LCF2", all_windows, &thesis, "4.58", NULL, .formula = NULL},
    {"LCF3", salvia, &thesis, "4.60", NULL, .formula = "1 - nQ"},
    {"LCF4", papastavridis_ring, &papa_bounds, "4.63", "28",
     .formula = "M^n - (k-1) q^n", .condition = "q < k/(k+1); added: m > 0",
     .correction = "m for M"},
    {"LCF5", chrysaphinou, &thesis, "Corollary 4.3", NULL,
     .formula = "exp(-nQ) - (2k-1)Q - 2(k-1)q"},
    {"LCF6", barbour_poisson, &thesis, "Corollary 4.4", NULL,
     .formula = "exp(-npQ) - (2kp-1)Q", .correction = SIGN},
    {"LCF7", barbour_poisson, &thesis, "4.64", NULL, .formula = NULL},
    {"LCF8", barbour_refined, &thesis, "Corollary 4.6", NULL,
     .formula = "theta - epsilon1"},
    {"UCF1", disjoint_windows, &kuo_zuo, "4.57", "26",
     .formula = "(1 - Q)^floor(n/k)"},
    {"UCF2", fu, &thesis, "4.59", NULL, .formula = "M^n",
     .condition = "added: n > k"},
    {"UCF3", salvia, &thesis, "4.61", NULL, .formula = "1 - n p^(n-k) Q",
     .condition = "added: n > k"},
    {"UCF4", derman_ring, &derman, "4.62", "27",
     .formula = "1 - npQ / (1 + (n-2k+1)Q + 2q(1 - q^(k-1)))",
     .condition = "added: n > k, n >= 2k - 1",
     .correction = "1 - nQ / (1 + (n-2k+1)Q + 2q(1 - q^(k-1))/p)"},
    {"UCF5", papastavridis_ring, &papa_bounds, "4.63", "28",
     .formula = "M^n + (k-1) q^n", .condition = "q < k/(k+1)"},
    {"UCF6", chrysaphinou, &thesis, "Corollary 4.3", NULL,
     .formula = "exp(-nQ) + (2k-1)Q + 2(k-1)q"},
    {"UCF7", barbour_poisson, &thesis, "Corollary 4.4", NULL,
     .formula = "exp(-npQ) + (2kp-1)Q", .correction = SIGN},
    {"UCF8", barbour_poisson, &thesis, "4.65", NULL, .formula = NULL},
    {"UCF9", barbour_refined, &thesis, "Corollary 4.6", NULL,
     .formula = "theta + epsilon1", .approximation = true},
};

const int bound_count = (int)(sizeof bound_registry / sizeof *bound_registry);
