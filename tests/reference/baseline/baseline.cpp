// The speed baseline: docs/model.md's search (Jensen wakes, paper electrics, one substation) in scalar C++
// with incremental wake updates. Run it through baseline.py, which feeds it an instance.
#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <iostream>
#include <string>
#include <vector>
using namespace std;

constexpr int MaxTurbines = 64, Directions = 360, Steps = 4096, Substation = -1;
constexpr double Unit = 1 << 28, ReferenceCt = 0.8, Clearance = 1;

struct Rng {
    uint64_t s;
    uint64_t next() {
        uint64_t z = s += 0x9e3779b97f4a7c15;
        z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
        z = (z ^ z >> 27) * 0x94d049bb133111eb;
        return z ^ z >> 31;
    }
    int below(int n) { return (next() >> 32) * n >> 32; }
    double unit() { return (next() >> 11) * 0x1p-53; }
} rng;

// ---- the instance; site N is the substation
struct Cable { double price, capacity, lossPerMetre; };
struct Span { int first, count, at; };
int N, lo, hi;
double rated, diameter, turbineCost;
vector<double> X, Y, dist, interference;
vector<Cable> cables;
vector<Span> spans;
vector<int32_t> squares;
vector<vector<int>> nearSites;
vector<array<float, Steps + 2>> lossBySector;
int sectorOf[Directions];
double D(int a, int b) { return dist[a * (N + 1) + b]; }

double loss(int direction, int32_t square) {
    float at = min(sqrtf(square * float(1 / Unit)), 1.f) * Steps;
    const float* t = &lossBySector[sectorOf[direction]][int(at)];
    return t[0] + (t[1] - t[0]) * (at - int(at));
}

template <class T> vector<T> readList() { int n; cin >> n; vector<T> v(n); for (auto& x : v) cin >> x; return v; }

void readInstance() {
    cin >> lo >> hi >> rated >> diameter >> turbineCost;
    X = readList<double>(), Y = readList<double>(), N = X.size() - 1;
    auto u = readList<double>(), p = readList<double>(), ct = readList<double>();
    auto f = readList<double>(), A = readList<double>(), K = readList<double>(), c = readList<double>();
    for (size_t i = 0; i < c.size(); i += 3) cables.push_back({c[i], c[i + 1], c[i + 2]});
    auto power = [&](double v) {
        if (v < u[0] || v > u.back()) return 0.;
        size_t i = min<size_t>(v - u[0], u.size() - 2);
        return p[i] + (p[i + 1] - p[i]) * (v - u[i]);
    };
    int sectors = f.size(), width = Directions / sectors;
    for (int d = 0; d < Directions; d++) sectorOf[d] = (d + width / 2) / width % sectors;
    auto mean = [&](int s, double deficit) {
        double sum = 0;
        for (size_t i = 0; i < u.size(); i++)
            sum += (exp(-pow((u[i] - .5) / A[s], K[s])) - exp(-pow((u[i] + .5) / A[s], K[s]))) * f[s] / width *
                   power(u[i] * (1 - deficit * (1 - sqrt(1 - ct[i])) / (1 - sqrt(1 - ReferenceCt))));
        return sum;
    };
    double free = 0;
    for (int s = 0; s < sectors; s++) free += mean(s, 0) * width;
    lossBySector.resize(sectors);
    for (int s = 0; s < sectors; s++)
        for (int k = 0; k < Steps + 2; k++) lossBySector[s][k] = rated * (mean(s, 0) - mean(s, double(k) / Steps)) / free;
    for (int a = 0; a <= N; a++) for (int b = 0; b <= N; b++) dist.push_back(hypot(X[a] - X[b], Y[a] - Y[b]));
    double sine[Directions], cosine[Directions];
    for (int d = 0; d < Directions; d++) sine[d] = sin((d + .5) * M_PI / 180), cosine[d] = cos((d + .5) * M_PI / 180);
    interference.assign(N * N, 0);
    for (int a = 0; a < N; a++) for (int b = 0; b < N; b++) {
        double dx = X[b] - X[a], dy = Y[b] - Y[a];
        int centre = int(atan2(-dx, -dy) * 180 / M_PI + 360);
        Span span{0, 0, int(squares.size())};
        for (int k = centre - 89; k < centre + 89 && a != b; k++) {
            int d = k % Directions;
            double x = -(dx * sine[d] + dy * cosine[d]), r = fabs(dx * cosine[d] - dy * sine[d]);
            if (x <= 0 || r >= diameter / 2 + .04 * x) continue;
            if (!span.count++) span.first = d;
            squares.push_back(llround(pow((1 - sqrt(1 - ReferenceCt)) / pow(1 + .08 * x / diameter, 2), 2) * Unit));
            interference[a * N + b] += loss(d, squares.back());
        }
        spans.push_back(span);
    }
    vector<double> nearest(N, 1e18);
    for (int a = 0; a < N; a++) for (int b = 0; b < N; b++) if (a != b) nearest[a] = min(nearest[a], D(a, b));
    sort(nearest.begin(), nearest.end());
    nearSites.resize(N);
    for (int a = 0; a < N; a++) for (int b = 0; b < N; b++) if (a != b && D(a, b) <= 2.5 * nearest[N / 2]) nearSites[a].push_back(b);
}

// ---- wakes, kept by site: integer sums, so that taking a turbine away undoes adding it exactly
struct Wakes {
    vector<array<int32_t, Directions>> sum;
    vector<double> lost;
    vector<int> placed;
    void reset() { sum.assign(N, {}), lost.assign(N, 0), placed.clear(); }
    void shade(int from, int onto, int sign, bool price) {
        const Span& s = spans[from * N + onto];
        for (int k = 0, d = s.first; k < s.count; k++, d = d + 1 == Directions ? 0 : d + 1) {
            int32_t& cell = sum[onto][d];
            int32_t next = cell + sign * squares[s.at + k];
            if (price) lost[onto] += loss(d, next) - (cell ? loss(d, cell) : 0);
            cell = next;
        }
    }
    void add(int site, bool price = true) {
        sum[site].fill(0), lost[site] = 0;
        for (int other : placed) shade(site, other, 1, price), shade(other, site, 1, price);
        placed.push_back(site);
    }
    void remove(int site, bool price = true) {
        placed.erase(find(placed.begin(), placed.end(), site));
        for (int other : placed) shade(site, other, -1, price);
    }
} wakes;

struct Layout {
    int n = 0;
    int16_t site[MaxTurbines], to[MaxTurbines];
    int siteOf(int t) const { return t == Substation ? N : site[t]; }
    bool holds(int s) const { return find(site, site + n, s) != site + n; }
    bool feeds(int t, int ancestor) const { for (; t != Substation; t = to[t]) if (t == ancestor) return true; return false; }
    int leaves(int* out) const {
        uint64_t fed = 0; int k = 0;
        for (int t = 0; t < n; t++) if (to[t] != Substation) fed |= 1ull << to[t];
        for (int t = 0; t < n; t++) if (!(fed >> t & 1)) out[k++] = t;
        return k;
    }
    void drop(int t) {
        for (int o = 0; o < n; o++) if (to[o] == t) to[o] = to[t];
        n--, site[t] = site[n], to[t] = to[n];
        for (int o = 0; o < n; o++) if (to[o] == n) to[o] = t;
    }
    void reroot(int t, int top, int onto) {  // t becomes the outlet of the subtree under top
        for (int next; ; onto = t, t = next) { next = to[t], to[t] = onto; if (t == top) break; }
    }
};

double side(int a, int b, int c) { return (X[b] - X[a]) * (Y[c] - Y[a]) - (Y[b] - Y[a]) * (X[c] - X[a]); }
bool grazes(int a, int b, int c) {
    return c != a && c != b && fabs(side(a, b, c)) < Clearance * D(a, b) && D(a, c) < D(a, b) && D(b, c) < D(a, b);
}
bool clear(const Layout& l, int t) {
    int a = l.site[t], b = l.siteOf(l.to[t]);
    if (grazes(a, b, N)) return false;
    for (int o = 0; o < l.n; o++) {
        int c = l.site[o], d = l.siteOf(l.to[o]);
        if (o == t) continue;
        if (grazes(a, b, c) || grazes(c, d, a)) return false;
        if (a != d && b != c && b != d && side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0) return false;
    }
    return true;
}
bool planar(const Layout& l, const Layout& before) {
    for (int t = 0; t < l.n; t++) {
        bool same = t < before.n && l.site[t] == before.site[t] && l.siteOf(l.to[t]) == before.siteOf(before.to[t]);
        if (!same && !clear(l, t)) return false;
    }
    return true;
}
double objective(const Layout& l) {
    double load[MaxTurbines], cost = l.n * turbineCost, net = 0;
    int waiting[MaxTurbines] = {};
    for (int t = 0; t < l.n; t++) { load[t] = rated - wakes.lost[l.site[t]]; if (l.to[t] != Substation) waiting[l.to[t]]++; }
    for (int start = 0; start < l.n; start++)
        for (int t = start; t != Substation && waiting[t] == 0; t = l.to[t]) {
            waiting[t] = -1;
            auto c = find_if(cables.begin(), cables.end(), [&](auto& c) { return c.capacity >= load[t]; });
            if (c == cables.end()) return INFINITY;
            double length = D(l.site[t], l.siteOf(l.to[t])), out = load[t] - c->lossPerMetre * length;
            cost += c->price * length;
            if (l.to[t] == Substation) net += out; else load[l.to[t]] += out, waiting[l.to[t]]--;
        }
    return cost / net + 1;
}

// ---- low-level heuristics; 11 to 14 are not the paper's
struct Move { int added = -1, removed = -1; };
int freeSite(const Layout& l) { for (;;) if (int s = rng.below(N); !l.holds(s)) return s; }
template <class Ok> int nearestTo(const Layout& l, int site, int from, Ok ok) {
    int best = -2;
    for (int t = from; t < l.n; t++) if (ok(t) && (best == -2 || D(site, l.siteOf(t)) < D(site, l.siteOf(best)))) best = t;
    return best;
}
int nearby(const Layout& l, int site, int except) {  // the nearest of a random third of the nodes
    uint64_t mask = rng.next() & (rng.next() | rng.next());
    return nearestTo(l, site, Substation, [&](int o) { return mask >> (o + 1) & 1 && (except < 0 || !l.feeds(o, except)); });
}
bool propose(int h, Layout& l, Move& m) {
    int leaf[MaxTurbines], t = rng.below(l.n), k;
    switch (h) {
    case 1: case 14: {
        auto& near = nearSites[l.site[t]];
        if (near.empty() || l.holds(m.added = near[rng.below(near.size())])) return false;
        m.removed = l.site[t], l.site[t] = m.added;
        if (h == 14) { if ((k = nearby(l, m.added, t)) == -2) return false; l.to[t] = k; }
        return true;
    }
    case 2: case 4:
        if (h == 4 && l.n == hi) return false;
        m.added = freeSite(l), l.to[l.n] = nearestTo(l, m.added, 0, [](int) { return true; }), l.site[l.n++] = m.added;
        if (h == 2) m.removed = l.site[t], l.drop(t);
        return true;
    case 3: if (l.n == lo) return false; m.removed = l.site[t], l.drop(t); return true;
    case 5: {
        if ((k = l.leaves(leaf)) < 2) return false;
        t = leaf[rng.below(k)], l.to[t] = nearestTo(l, l.site[t], 0, [&](int o) { return o != t && binary_search(leaf, leaf + k, o); });
        return true;
    }
    case 6: t = leaf[rng.below(l.leaves(leaf))], l.to[t] = nearestTo(l, l.site[t], Substation, [&](int o) { return o != t && o != l.to[t]; }); return true;
    case 7: { if ((k = l.leaves(leaf)) < 2) return false; int a = rng.below(k), b = (a + 1 + rng.below(k - 1)) % k; swap(l.to[leaf[a]], l.to[leaf[b]]); return true; }
    case 8: k = rng.below(l.n + 1) - 1; if (k == l.to[t] || l.feeds(k, t)) return false; l.to[t] = k; return true;
    case 9: k = 0; for (int o = 0; o < l.n; o++) if (l.to[o] != Substation) leaf[k++] = o; if (!k) return false; l.to[leaf[rng.below(k)]] = Substation; return true;
    case 10: {
        k = 0; for (int o = 0; o < l.n; o++) if (l.to[o] == Substation) leaf[k++] = o;
        int top = leaf[rng.below(k)];
        l.reroot(nearestTo(l, N, 0, [&](int o) { return l.feeds(o, top); }), top, Substation);
        return true;
    }
    case 11: {  // hang a subtree elsewhere, by any of its turbines
        int top = t; while (l.to[top] != Substation && rng.below(2)) top = l.to[top];
        if ((k = nearby(l, l.site[t], top)) == -2) return false;
        l.reroot(t, top, k); return true;
    }
    case 12: if ((k = nearby(l, l.site[t], t)) < 0) return false; swap(l.site[t], l.site[k]); return true;
    default: {  // splice a turbine out and into another cable
        int site = l.site[t]; l.drop(t);
        if ((k = nearby(l, site, -1)) < 0) return false;
        l.site[l.n] = site, l.to[l.n] = l.to[k], l.to[k] = l.n++; return true;
    }
    }
}

Layout start(bool optimised) {
    Layout l;
    for (int n = lo + rng.below(hi - lo + 1); l.n < n;) { int s = freeSite(l); l.site[l.n++] = s; }
    auto worth = [&](int site, int except) {
        double w = rated;
        for (int t = 0; t < l.n; t++) if (t != except) w -= interference[site * N + l.site[t]] + interference[l.site[t] * N + site];
        return w;
    };
    for (int i = 0; optimised && i < 100 * N; i++) {
        int h = rng.below(3), t = rng.below(l.n), s = freeSite(l);
        if (h == 0 && worth(s, t) > worth(l.site[t], t)) l.site[t] = s;
        if (h == 1 && l.n > lo && worth(l.site[t], t) < 0) l.site[t] = l.site[--l.n];
        if (h == 2 && l.n < hi && worth(s, -1) > 0) l.site[l.n++] = s;
    }
    wakes.reset();
    for (int t = 0; t < l.n; t++) {
        int blocker = nearestTo(l, l.site[t], 0, [&](int o) { return grazes(l.site[t], N, l.site[o]); });
        l.to[t] = max(blocker, Substation), wakes.add(l.site[t]);
    }
    return planar(l, Layout()) && isfinite(objective(l)) ? l : start(optimised);
}

struct Selector {
    string kind; vector<int> pool; int previous = 0;
    double won[15][15], tried[15][15], recent[15][5];
    int uses[15] = {};
    Selector(string kind, vector<int> pool) : kind(kind), pool(pool) {
        fill(&won[0][0], &won[15][0], 1), fill(&tried[0][0], &tried[15][0], 1), fill(&recent[0][0], &recent[15][0], 0);
    }
    int pick() {
        if (kind[1] == 'R') return pool[rng.below(pool.size())];
        int best = 0, ties = 0; double top = -1;
        for (int h : pool) {
            double score = kind[0] == 'S' ? won[previous][h] / tried[previous][h] : !uses[h] ? INFINITY
                : kind[2] <= '2' ? (won[0][h] - 1) / uses[h]
                : (recent[h][0] + recent[h][1] + recent[h][2] + recent[h][3] + recent[h][4]) / min(uses[h], 5);
            if (score > top) top = score, best = h, ties = 1; else if (score == top && !rng.below(++ties)) best = h;
        }
        return best;
    }
    void learn(int h, double gain) {
        if (kind[1] == 'R') return;
        if (kind[0] == 'S') { won[previous][h] += gain > 0, tried[previous][h]++, previous = h; return; }
        double reward = kind[2] % 2 ? gain > 0 : gain;
        won[0][h] += reward, recent[h][uses[h]++ % 5] = reward;
    }
};

int main() {
    readInstance();
    string model, sm, ma; long iterations; uint64_t seed;
    setvbuf(stdout, nullptr, _IOFBF, 1 << 20);
    while (cin >> model) {
        if (model == "flush") { fflush(stdout); continue; }
        cin >> sm >> ma >> iterations >> seed;
        // "SS:aeb..." tries LLH1, LLH5, LLH2 and so on, while SS still does its work of picking and learning.
        size_t colon = sm.find(':');
        string replayed = colon == string::npos ? "" : sm.substr(colon + 1);
        sm = sm.substr(0, colon);
        rng.s = seed * 0x2545f4914f6cdd1d;
        auto began = chrono::steady_clock::now();
        Layout now = start(model != "M2"), best = now;
        vector<int> pool;
        for (int h = 1; h <= (sm == "XR" ? 14 : 10); h++) if (model != "M1" || (h > 4 && h != 14)) pool.push_back(h);
        Selector selector(sm, pool);
        enum { OI, IE, GD, SA, Anneal } rule = ma == "OI" ? OI : ma == "IE" ? IE : ma == "GD" ? GD : ma == "SA" ? SA : Anneal;
        double first = objective(now), current = first, record = first, saved[MaxTurbines];
        long tries[15] = {};
        double spent[15] = {};
        bool timed = sm == "TR";  // simple random, with a clock on each heuristic
        for (long i = 0; i < iterations; i++) {
            auto tried = timed ? chrono::steady_clock::now() : began;
            int h = selector.pick();
            if (!replayed.empty()) h = replayed[i] - 'a' + 1;
            Layout next = now; Move m; double gain = 0;
            if (propose(h, next, m) && planar(next, now)) {
                bool moved = m.added >= 0 || m.removed >= 0;
                if (moved) for (int t = 0; t < now.n; t++) saved[t] = wakes.lost[now.site[t]];
                if (m.removed >= 0) wakes.remove(m.removed);
                if (m.added >= 0) wakes.add(m.added);
                double value = objective(next), left = 1 - double(i) / iterations;
                bool accept = isfinite(value) && (value < record || (rule == IE && value <= record) ||
                    (rule == GD && value <= first * (.75 + .25 * left)) ||
                    (rule == SA && rng.unit() < exp(-(record - value) / max(left, .01))) ||
                    (rule == Anneal && value - current < -log(rng.unit()) * 1000 * pow(.01, 1 - left)));
                if (accept) {
                    now = next, current = value;
                    if (value < record) gain = record - value, record = value, best = now;
                } else if (moved) {
                    if (m.added >= 0) wakes.remove(m.added, false);
                    if (m.removed >= 0) wakes.add(m.removed, false);
                    for (int t = 0; t < now.n; t++) wakes.lost[now.site[t]] = saved[t];
                }
            }
            selector.learn(h, gain), tries[h]++;
            if (timed) spent[h] += chrono::duration<double>(chrono::steady_clock::now() - tried).count();
        }
        printf("%s %s %s %.3f %.3f %.6f", model.c_str(), sm.c_str(), ma.c_str(), first, record,
               chrono::duration<double>(chrono::steady_clock::now() - began).count());
        for (int h : pool) printf(" %d=%ld=%.9f", h, tries[h], spent[h]);
        for (int t = 0; t < best.n; t++) printf(" %d:%d", best.site[t], best.to[t]);
        puts("");
    }
}
