using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace WindSweep.Core.Wakes;

/// <summary>
/// The power that a turbine loses in one direction, by its sum of squared deficits, as an integer.
/// The index is the top of the sum's floating-point bits: 128 steps an octave, and no square root to take.
/// </summary>
internal sealed class LossTable
{
    private const int FractionBits = 16, Step = 1 << FractionBits;

    // The bits of 0.5f. A sum of 0 is clamped to this, and so has a first entry of its own.
    private const int LowestBits = 126 << 23;

    private readonly int[] _losses;
    private readonly int[] _sectorStarts;
    private readonly PowerCliffs.Fall[] _falls;

    public LossTable(TableModel model, PairShadows shadows, PowerCliffs cliffs)
    {
        int sectors = model.Wind.Probabilities.Length;
        int entries = ((BitConverter.SingleToInt32Bits(Math.Max(1, shadows.LargestSum)) - LowestBits) >> FractionBits) + 2;
        var shares = new double[sectors * entries];
        var largest = new double[sectors];
        double[] unwakedMw = cliffs.SmoothPowersMwAt(0);
        for (int entry = 1; entry < entries; entry++)
        {
            double sum = BitConverter.Int32BitsToSingle(LowestBits + (entry << FractionBits));

            // Each wake was marked with one unit. Where that matters, about two wakes overlap.
            double squares = shadows.KeepsFaintWakes ? Math.Max(sum - 2, 1e-6) : sum;
            double[] wakedMw = cliffs.SmoothPowersMwAt(Math.Sqrt(squares / shadows.UnitsPerSquare));
            for (int sector = 0; sector < sectors; sector++)
            {
                double share = model.ShareOfRating(sector, unwakedMw) - model.ShareOfRating(sector, wakedMw);
                shares[sector * entries + entry] = share;
                largest[sector] = Math.Max(largest[sector], Math.Abs(share));
            }
        }

        // A curve that falls in high winds can gain in a wake, even by more than its rating.
        UnitsPerRating = (int)((1 << 29) / Math.Max(1, model.Wind.SectorOf.Sum(sector => largest[sector])));
        _losses = Array.ConvertAll(shares, share => (int)Math.Round(share * UnitsPerRating));
        _sectorStarts = Array.ConvertAll(model.Wind.SectorOf, sector => sector * entries);
        _falls = cliffs.Falls(shadows.UnitsPerSquare, UnitsPerRating);
        int[] drops = [.. _losses.Chunk(entries).Select(LargestDrop)];
        MostGainUnits = model.Wind.SectorOf.Sum(sector => (long)drops[sector])
            + (long)_falls.SelectMany(fall => fall.Losses).Sum(loss => Math.Ceiling(Math.Max(0, -loss)));
    }

    /// <summary>How far a turbine's loss, over all directions, can fall as its sums grow.</summary>
    public long MostGainUnits { get; }

    /// <summary>An unwaked turbine's power, in the table's units.</summary>
    public int UnitsPerRating { get; }

    /// <summary>The losses in eight directions from the first on. No sum may exceed the largest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe Vector256<int> Losses(Vector256<int> sums, int firstDirection)
    {
        Vector256<float> floats = Vector256.ConvertToSingle(sums);
        Vector256<int> bits = Vector256.Max(floats.AsInt32() - Vector256.Create(LowestBits), Vector256<int>.Zero);
        Vector256<int> entries = (bits >> FractionBits) + Vector256.LoadUnsafe(ref _sectorStarts[firstDirection]);
        Vector256<int> low, high;
        fixed (int* losses = &_losses[0])
        {
            low = Gather(losses, entries);
            high = Gather(losses + 1, entries);
        }

        // Separate IEEE operations, never fused, so that every instruction set gives the same bits.
        Vector256<float> fraction = Vector256.ConvertToSingle(bits & Vector256.Create(Step - 1)) * (1f / Step);
        low += Vector256.ConvertToInt32Native(Vector256.Round(Vector256.ConvertToSingle(high - low) * fraction));
        return _falls.Length == 0 ? low : low + PowerCliffs.Losses(_falls, floats, firstDirection);
    }

    private static int LargestDrop(int[] losses)
    {
        int peak = 0, drop = 0;
        foreach (int loss in losses)
        {
            peak = Math.Max(peak, loss);
            drop = Math.Max(drop, peak - loss);
        }

        return drop;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector256<int> Gather(int* table, Vector256<int> at) => Avx2.IsSupported
        ? Avx2.GatherVector256(table, at, sizeof(int))
        : Vector256.Create(
            table[at[0]], table[at[1]], table[at[2]], table[at[3]], table[at[4]], table[at[5]], table[at[6]], table[at[7]]);
}
