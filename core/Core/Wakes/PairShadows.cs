using System.Runtime.InteropServices;
using WindSweep.Core.Farms;

namespace WindSweep.Core.Wakes;

/// <summary>The chunks that hold one site's shadow on another.</summary>
internal readonly record struct Shadow(int FirstChunk, int Chunks);

/// <summary>
/// For each ordered pair of sites, the squared deficit in the few directions where one shades the other.
/// Squares are integers, so that sums undo exactly; they come in chunks of eight directions, one vector each.
/// </summary>
internal sealed class PairShadows
{
    public const int Lanes = 8;

    private const long MaxBytes = 1L << 30;

    // A grid has few distinct offsets. Scattered sites have too many for remembering them to pay.
    private const int MaxRememberedOffsets = 1 << 18;

    // Losses go with the root of a square, so along a Gaussian tail this is where rounding up and down cancel out.
    private const double LeastRoundedUp = 0.135;

    private readonly TableModel _model;
    private readonly List<int> _squares = [];
    private readonly List<short> _firstDirections = [];

    public PairShadows(Farm farm, TableModel model)
    {
        _model = model;
        SiteCount = farm.Sites.Length;
        Shadows = new Shadow[SiteCount * SiteCount];
        KeepsFaintWakes = farm.Turbine.PowersMw[0] > 0 && double.IsInteger(farm.Turbine.SpeedsMs[0]);
        long worstSum;
        while ((worstSum = Fill(farm)) > int.MaxValue)
        {
            UnitsPerSquare *= 0.99 * int.MaxValue / worstSum;
        }

        LargestSum = (int)worstSum;
        Squares = [.. _squares];
        FirstDirections = [.. _firstDirections];
        _squares.Clear();
        _squares.TrimExcess();
    }

    public int SiteCount { get; }

    /// <summary>Indexed by <c>source * SiteCount + target</c>.</summary>
    public Shadow[] Shadows { get; }

    public int[] Squares { get; }

    public short[] FirstDirections { get; }

    public double UnitsPerSquare { get; private set; } = 1 << 30;

    /// <summary>No layout's squares add up to more than this at any site in any direction.</summary>
    public int LargestSum { get; }

    public int MostChunks { get; private set; }

    /// <summary>
    /// Where the power curve starts above 0 at a whole speed, the faintest wake stops the turbine at that speed.
    /// Every wake then counts one unit more, so that none rounds to nothing.
    /// </summary>
    public bool KeepsFaintWakes { get; }

    private long Fill(Farm farm)
    {
        _squares.Clear();
        _firstDirections.Clear();
        var known = new Dictionary<(long, long), Shadow>();
        var sums = new long[WindGrid.Directions];
        long worstSum = 0;
        for (int target = 0; target < SiteCount; target++)
        {
            Array.Clear(sums);
            for (int source = 0; source < SiteCount; source++)
            {
                Point offset = farm.Sites[target] - farm.Sites[source];
                (long X, long Y) micrometres = ((long)Math.Round(offset.X * 1e6), (long)Math.Round(offset.Y * 1e6));
                if (!known.TryGetValue(micrometres, out Shadow shadow))
                {
                    shadow = Cast(new Point(micrometres.X / 1e6, micrometres.Y / 1e6));
                    if (known.Count < MaxRememberedOffsets)
                    {
                        known.Add(micrometres, shadow);
                    }
                }

                Shadows[source * SiteCount + target] = shadow;
                AddTo(sums, shadow);
            }

            worstSum = Math.Max(worstSum, sums.Max());
        }

        return worstSum;
    }

    private void AddTo(long[] sums, Shadow shadow)
    {
        ReadOnlySpan<int> squares = CollectionsMarshal.AsSpan(_squares);
        for (int chunk = shadow.FirstChunk; chunk < shadow.FirstChunk + shadow.Chunks; chunk++)
        {
            for (int lane = 0, first = _firstDirections[chunk]; lane < Lanes; lane++)
            {
                sums[first + lane] += squares[chunk * Lanes + lane];
            }
        }
    }

    private Shadow Cast(Point offset)
    {
        Span<int> squares = stackalloc int[WindGrid.Directions];
        int nearest = (int)Math.Floor(double.RadiansToDegrees(Math.Atan2(-offset.X, -offset.Y)) - 0.5) + WindGrid.Directions;
        Spread(offset, nearest, -1, squares);
        Spread(offset, nearest + 1, 1, squares);

        int firstChunk = _firstDirections.Count;
        for (int direction; (direction = squares.IndexOfAnyExcept(0)) >= 0;)
        {
            direction = Math.Min(direction, WindGrid.Directions - Lanes);
            _firstDirections.Add((short)direction);
            _squares.AddRange(squares.Slice(direction, Lanes));
            squares.Slice(direction, Lanes).Clear();
        }

        if ((long)_squares.Count * sizeof(int) > MaxBytes)
        {
            throw new InfeasibleFarmException("sites", $"the wake tables would take over {MaxBytes >> 30} GiB; use fewer sites");
        }

        MostChunks = Math.Max(MostChunks, _firstDirections.Count - firstChunk);
        return new Shadow(firstChunk, _firstDirections.Count - firstChunk);
    }

    private void Spread(Point offset, int from, int step, Span<int> squares)
    {
        for (int at = from; _model.PairDeficit(offset, at % WindGrid.Directions) is double deficit; at += step)
        {
            double units = deficit * deficit * UnitsPerSquare;
            int mark = KeepsFaintWakes && _model.WakedSpeedMs(bin: 0, deficit) < _model.Wind.SpeedsMs[0] ? 1 : 0;
            squares[at % WindGrid.Directions] = mark + (units < LeastRoundedUp ? 0 : Math.Max(1, (int)Math.Round(units)));
        }
    }
}
