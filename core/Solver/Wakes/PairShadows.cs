using System.Collections.Concurrent;
using WindSweep.Core.Farms;

namespace WindSweep.Core.Wakes;

/// <summary>
/// For each ordered pair of sites, the squared deficit in the few directions where one shades the other.
/// Squares are integers, so that sums undo exactly.
/// </summary>
internal sealed class PairShadows
{
    // A grid has few distinct offsets. Scattered sites have too many for remembering them to pay.
    private const int MaxRememberedOffsets = 1 << 18;

    // Once the memory is full and this many offsets in a row were unknown, only one in this many is looked up.
    private const int MissLimit = 64;

    // Indexed by source * SiteCount + target.
    private readonly Shadow[] _shadows;
    private readonly bool[] _isAsymmetric;

    public PairShadows(WindFarm farm, TableModel model)
    {
        SiteCount = farm.Sites.Length;
        _shadows = new Shadow[SiteCount * SiteCount];
        _isAsymmetric = new bool[SiteCount];
        NoShadows = new Shadow[SiteCount];
        KeepsFaintWakes = LeastDeficit(farm) == 0;
        ShadowSizeCheck.Check(farm, new ShadowCaster(model, Chunks, UnitsPerSquare, KeepsFaintWakes));
        long worstSum = Fill(farm, model);
        while (worstSum > int.MaxValue)
        {
            UnitsPerSquare *= 0.99 * int.MaxValue / worstSum;
            worstSum = Fill(farm, model);
        }

        LargestSum = (int)worstSum;
    }

    public int SiteCount { get; }

    public ChunkStore Chunks { get; } = new();

    /// <summary>As <see cref="CastBy"/>, for no turbine at all.</summary>
    public Shadow[] NoShadows { get; }

    public long Bytes => Chunks.Bytes + (long)_shadows.Length * sizeof(long);

    public double UnitsPerSquare { get; private set; } = 1 << 30;

    /// <summary>No layout's squares add up to more than this at any site in any direction.</summary>
    public int LargestSum { get; }

    /// <summary>No shadow has more chunks than this.</summary>
    public int MostChunks { get; private set; }

    /// <summary>
    /// Where the power curve starts above 0 at a free speed, the faintest wake stops the turbine at that speed.
    /// Every wake then counts one unit more, so that none rounds to nothing.
    /// </summary>
    public bool KeepsFaintWakes { get; }

    /// <summary>Any fainter deficit would be stored as nothing.</summary>
    public static double LeastDeficit(WindFarm farm) =>
        farm.Turbine.PowersMw[0] > 0 && WindGrid.SpeedsOf(farm)[0] == farm.Turbine.SpeedsMs[0] ? 0 : 1e-5;

    /// <summary>A site's shadows, by target.</summary>
    public ReadOnlySpan<Shadow> CastBy(int source) => _shadows.AsSpan(source * SiteCount, SiteCount);

    /// <summary>
    /// Whether each shadow on a site is the mirror image of the one that it casts back, as nearly all are.
    /// </summary>
    public bool IsMirrored(int site) => !_isAsymmetric[site];

    /// <summary>One site's shadow on another. It is quickest where the target stays and the source varies.</summary>
    public Shadow On(int target, int source) => IsMirrored(target)
        ? CastBy(target)[source].Mirrored()
        : CastBy(source)[target];

    private long Fill(WindFarm farm, TableModel model)
    {
        Chunks.Clear();
        Array.Clear(_isAsymmetric);
        var known = new ConcurrentDictionary<(long, long), (Shadow There, Shadow Back)>();
        int remembered = 0;
        AllCores.ForPairs(SiteCount, () =>
        {
            var caster = new ShadowCaster(model, Chunks, UnitsPerSquare, KeepsFaintWakes);
            int missesInARow = 0;
            return (low, high) =>
            {
                (long, long) micrometres = ShadowCaster.Micrometres(farm.Sites[high] - farm.Sites[low]);
                bool mayBeKnown =
                    remembered < MaxRememberedOffsets || missesInARow < MissLimit || missesInARow % MissLimit == 0;
                if (mayBeKnown && known.TryGetValue(micrometres, out (Shadow There, Shadow Back) pair))
                {
                    missesInARow = 0;
                }
                else
                {
                    missesInARow++;
                    pair = caster.CastBothWays(micrometres);
                    if (remembered < MaxRememberedOffsets && known.TryAdd(micrometres, pair))
                    {
                        Interlocked.Increment(ref remembered);
                    }
                }

                _shadows[low * SiteCount + high] = pair.There;
                _shadows[high * SiteCount + low] = pair.Back;
                if (pair.Back != pair.There.Mirrored())
                {
                    _isAsymmetric[low] = true;
                    _isAsymmetric[high] = true;
                }
            };
        });

        var extremes = new (long Sum, int Chunks)[SiteCount];
        AllCores.ForSites(SiteCount, () => (first, end) =>
        {
            for (int target = first; target < end; target++)
            {
                extremes[target] = ExtremesOn(target);
            }
        });
        MostChunks = extremes.Max(extreme => extreme.Chunks);
        return extremes.Max(extreme => extreme.Sum);
    }

    /// <summary>
    /// The largest sum at a site with a turbine on every other, and the most chunks in one of their shadows.
    /// </summary>
    private unsafe (long Sum, int Chunks) ExtremesOn(int target)
    {
        var sums = new long[WindGrid.Directions];
        int mostChunks = 0;
        for (int source = 0; source < SiteCount; source++)
        {
            Shadow shadow = On(target, source);
            mostChunks = Math.Max(mostChunks, shadow.Chunks);
            foreach ((int chunk, int direction) in shadow)
            {
                int* squares = Chunks[chunk];
                for (int lane = 0; lane < Shadow.Lanes; lane++)
                {
                    sums[direction + lane] += squares[lane];
                }
            }
        }

        return (sums.Max(), mostChunks);
    }
}
