using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace WindSweep.Core.Wakes;

/// <summary>
/// The power that a turbine loses in one direction, by its sum of squared deficits, as an integer.
/// The index is the top of the sum's floating-point bits: 128 steps an octave, and no square root to take.
/// </summary>
internal sealed class LossTable
{
    private const int FractionBits = 16, StepLength = 1 << FractionBits;

    // The bits of 0.5f. A sum of 0 is clamped to this, and so has a first entry of its own.
    private const int LowestBits = 126 << 23;

    private readonly int[] _losses;
    private readonly int[] _sectorStarts;
    private readonly int _lastStart;
    private readonly PowerJumps.JumpLoss[] _jumpLosses;

    public LossTable(TableModel model, PairShadows shadows, PowerJumps jumps)
    {
        int sectors = model.Wind.Probabilities.Length;
        int entries =
            ((BitConverter.SingleToInt32Bits(Math.Max(1, shadows.LargestSum)) - LowestBits) >> FractionBits) + 2;
        var shares = new double[sectors * entries];
        var largest = new double[sectors];
        double[] unwakedMw = jumps.SmoothPowersMwAt(0);
        double[] unwaked = [.. Enumerable.Range(0, sectors).Select(sector => model.ShareOfRating(sector, unwakedMw))];
        for (int entry = 1; entry < entries; entry++)
        {
            double sum = SumAt(entry);

            // Where faint wakes are kept, each wake has added one unit. About two overlap, so two are taken off.
            double squares = shadows.KeepsFaintWakes ? Math.Max(sum - 2, 1e-6) : sum;
            double[] wakedMw = jumps.SmoothPowersMwAt(Math.Sqrt(squares / shadows.UnitsPerSquare));
            for (int sector = 0; sector < sectors; sector++)
            {
                double share = unwaked[sector] - model.ShareOfRating(sector, wakedMw);
                shares[sector * entries + entry] = share;
                largest[sector] = Math.Max(largest[sector], Math.Abs(share));
            }
        }

        // A curve that falls in high winds can gain in a wake, even by more than its rating.
        UnitsPerRating = (int)((1 << 29) / Math.Max(1, model.Wind.SectorOf.Sum(sector => largest[sector])));
        _losses = Array.ConvertAll(shares, share => (int)Math.Round(share * UnitsPerRating));
        _sectorStarts = Array.ConvertAll(model.Wind.SectorOf, sector => sector * entries);
        _lastStart = entries - 2;
        SectorOf = model.Wind.SectorOf;
        _jumpLosses = jumps.JumpLosses(shadows.UnitsPerSquare, UnitsPerRating);
    }

    /// <summary>An unwaked turbine's power, in the table's units.</summary>
    public int UnitsPerRating { get; }

    /// <summary>Directions of one sector have the same losses.</summary>
    public int[] SectorOf { get; }

    public long Bytes => (long)_losses.Length * sizeof(int);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Reader Read() => new(this);

    /// <summary>The roots of the sums at which the table's steps start, as far as the first past a root.</summary>
    public double[] StepRootsUpTo(double root)
    {
        int lastBits = BitConverter.SingleToInt32Bits((float)Math.Max(1, 1.001 * root * root));
        var roots = new double[Math.Min(_lastStart, (lastBits - LowestBits) >> FractionBits) + 2];
        for (int entry = 1; entry < roots.Length; entry++)
        {
            roots[entry] = Math.Sqrt(SumAt(entry));
        }

        return roots;
    }

    /// <summary>The steps that start at those roots, in one direction.</summary>
    public Step[] StepsIn(int direction, double[] roots)
    {
        // A jump starts where a root in single precision says, which may be in the next step or in the one before.
        const double Slip = 1e-6;
        var steps = new Step[roots.Length];
        for (int entry = 0; entry < steps.Length; entry++)
        {
            double least = 0, most = 0;
            foreach (PowerJumps.JumpLoss jump in _jumpLosses)
            {
                double atStart = jump.At(roots[entry] * (1 - Slip), direction);
                double atEnd = jump.At(roots[Math.Min(entry + 1, roots.Length - 1)] * (1 + Slip), direction);
                least += Math.Min(atStart, atEnd);
                most += Math.Max(atStart, atEnd);
            }

            steps[entry] = new Step(_losses[_sectorStarts[direction] + entry], least, most, 1 + _jumpLosses.Length);
        }

        return steps;
    }

    private static double SumAt(int entry) => BitConverter.Int32BitsToSingle(LowestBits + (entry << FractionBits));

    /// <summary>
    /// Within a step, the loss runs straight from its smooth part to the next step's. The jumps add an amount between
    /// the two limits, and rounding adds or takes no more than is given.
    /// </summary>
    public readonly record struct Step(double Smooth, double LeastJumps, double MostJumps, double Rounding);

    /// <summary>The table in a form that a loop can keep in registers.</summary>
    public readonly ref struct Reader
    {
        private readonly ref int _losses, _sectorStarts;
        private readonly PowerJumps.JumpLoss[] _jumpLosses;
        private readonly Vector256<int> _lastStarts;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Reader(LossTable table)
        {
            _losses = ref MemoryMarshal.GetArrayDataReference(table._losses);
            _sectorStarts = ref MemoryMarshal.GetArrayDataReference(table._sectorStarts);
            _jumpLosses = table._jumpLosses;
            _lastStarts = Vector256.Create(table._lastStart);
        }

        /// <summary>Finds the entries for the sums in eight directions from the first on.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Locate(Vector256<int> sums, int firstDirection, out Lookup lookup)
        {
            Vector256<float> floats = Vector256.ConvertToSingle(sums);
            lookup.Sums = floats;
            Vector256<int> entries = (floats.AsInt32() - Vector256.Create(LowestBits)) >> FractionBits;

            // Only an infeasible layout, with two turbines on a site, can pass the table's end.
            lookup.Entries = Vector256.Min(Vector256.Max(entries, Vector256<int>.Zero), _lastStarts)
                + Vector256.LoadUnsafe(ref _sectorStarts, (uint)firstDirection);
        }

        /// <summary>The losses in those directions.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<int> Losses(ref Lookup lookup, int firstDirection)
        {
            (Vector256<int> low, Vector256<int> high) = Fetch(ref Unsafe.As<Vector256<int>, uint>(ref lookup.Entries));

            // Separate IEEE operations, never fused, so that every instruction set gives the same bits.
            Vector256<int> steps = lookup.Sums.AsInt32() & Vector256.Create(StepLength - 1);
            Vector256<float> fraction = Vector256.ConvertToSingle(steps) * (1f / StepLength);
            low += Vector256.ConvertToInt32Native(Vector256.Round(Vector256.ConvertToSingle(high - low) * fraction));
            return _jumpLosses.Length == 0 ? low : low + PowerJumps.Losses(_jumpLosses, lookup.Sums, firstDirection);
        }

        // An entry and the next come in one load. Eight such loads are faster than two gathers, which Arm lacks anyway.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private (Vector256<int> Low, Vector256<int> High) Fetch(ref uint entries)
        {
            Vector128<ulong> p = Pairs(ref entries, 0), q = Pairs(ref entries, 2);
            Vector128<ulong> r = Pairs(ref entries, 4), s = Pairs(ref entries, 6);
            if (Avx.IsSupported)
            {
                Vector256<float> a = Vector256.Create(p, r).AsSingle(), b = Vector256.Create(q, s).AsSingle();
                return (Avx.Shuffle(a, b, 0b10_00_10_00).AsInt32(), Avx.Shuffle(a, b, 0b11_01_11_01).AsInt32());
            }

            return (
                Vector256.Create(Vector128.Narrow(p, q), Vector128.Narrow(r, s)).AsInt32(),
                Vector256.Create(Vector128.Narrow(p >> 32, q >> 32), Vector128.Narrow(r >> 32, s >> 32)).AsInt32());
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Vector128<ulong> Pairs(ref uint entries, int lane) => Vector128.Create(
            Unsafe.As<int, ulong>(ref Unsafe.Add(ref _losses, Unsafe.Add(ref entries, lane))),
            Unsafe.As<int, ulong>(ref Unsafe.Add(ref _losses, Unsafe.Add(ref entries, lane + 1))));
    }

    /// <summary>
    /// What Locate hands to Losses. They run in two short loops, in which the processor overlaps far more memory reads
    /// than in one long loop.
    /// </summary>
    public struct Lookup
    {
        public Vector256<int> Entries;
        public Vector256<float> Sums;
    }
}
