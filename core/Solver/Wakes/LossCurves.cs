using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace WindSweep.Core.Wakes;

/// <summary>
/// <see cref="LossTable"/> as one polynomial for each direction, in the root of the summed squares, with a bound on how
/// far the two differ. The bound is checked over every step of the table. It is about 1 % for usual turbines.
/// </summary>
internal sealed class LossCurves
{
    private const int Directions = WindGrid.Directions, Degree = 4, FittedPoints = 32;
    private const int ErrorRow = Degree + 1, Rows = Degree + 2;

    // Losses level off beyond this deficit, which no polynomial follows, and good layouts stay far below it.
    private const double LargestDeficit = 0.7;

    // Up to this deficit the bound is a constant, since rounding does not shrink with the deficit.
    private const double FaintDeficit = 0.0005;

    // For sums in single precision, and for the polynomial's bend within a step of the table. Both are far smaller.
    private const double RoundingShare = 2e-4;

    // A row of directions for each power of the root, and then a row of errors for each unit of root. The power 0
    // counts only in a wake, where the faintest one can stop a turbine at its cut-in speed.
    private readonly float[] _terms = new float[Rows * Directions];
    private readonly float[] _oppositeTerms = new float[Rows * Directions];

    public LossCurves(LossTable table, PairShadows shadows)
    {
        double rootPerDeficit = Math.Sqrt(shadows.UnitsPerSquare);
        double largestRoot = Math.Min(LargestDeficit * rootPerDeficit, Math.Sqrt(Math.Max(1, shadows.LargestSum)));
        LargestRoot = (float)largestRoot;
        double[] roots = table.StepRootsUpTo(LargestRoot);
        var ofSectors = new Dictionary<int, double[]>();
        for (int direction = 0; direction < Directions; direction++)
        {
            if (!ofSectors.TryGetValue(table.SectorOf[direction], out double[]? terms))
            {
                LossTable.Step[] steps = table.StepsIn(direction, roots);
                terms = Fit(roots, steps, largestRoot);
                (terms[ErrorRow], double constant) = Bound(terms, roots, steps, FaintDeficit * rootPerDeficit);
                ChunkError = Math.Max(ChunkError, Shadow.Lanes * constant);
                ofSectors.Add(table.SectorOf[direction], terms);
            }

            for (int term = 0; term < Rows; term++)
            {
                _terms[term * Directions + direction] = (float)terms[term];
                _oppositeTerms[term * Directions + Shadow.Opposite(direction)] = (float)terms[term];
            }
        }
    }

    /// <summary>Nothing is known of the error for larger roots.</summary>
    public float LargestRoot { get; }

    /// <summary>To be added to the errors of each eight directions.</summary>
    public double ChunkError { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Reader Read() => new(_terms);

    /// <summary>The curves with each at the opposite direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Reader ReadOpposite() => new(_oppositeTerms);

    /// <summary>The factors of the root's powers, from the Chebyshev series of the loss over the root.</summary>
    private static double[] Fit(double[] roots, LossTable.Step[] steps, double largestRoot)
    {
        var series = new double[Degree];
        double inAnyWake = steps[Array.IndexOf(roots, 1)].LeastJumps;
        for (int point = 0; point < FittedPoints; point++)
        {
            double angle = Math.PI * (point + 0.5) / FittedPoints;
            int found = Array.BinarySearch(roots, largestRoot * (1 + Math.Cos(angle)) / 2);
            int at = Math.Clamp(found < 0 ? ~found : found, 1, steps.Length - 1);
            for (int order = 0; order < Degree; order++)
            {
                double weight = (order == 0 ? 1 : 2) * Math.Cos(order * angle) / FittedPoints;
                series[order] += weight * (steps[at].Smooth + steps[at].LeastJumps - inAnyWake) / roots[at];
            }
        }

        return
        [
            inAnyWake,
            series[0] - series[1] + series[2] - series[3],
            (2 * series[1] - 8 * series[2] + 18 * series[3]) / largestRoot,
            (8 * series[2] - 48 * series[3]) / Math.Pow(largestRoot, 2),
            32 * series[3] / Math.Pow(largestRoot, 3),
            0,
        ];
    }

    private static (double PerRoot, double Constant) Bound(
        double[] terms, double[] roots, LossTable.Step[] steps, double faintRoot)
    {
        double CurveAt(double r) => terms[0] + r * (terms[1] + r * (terms[2] + r * (terms[3] + r * terms[4])));

        // Sums are whole numbers, and at 0 both the table and the curve are 0.
        int first = Array.IndexOf(roots, 1);
        double perRoot = 0, constant = 0, missAtStart = steps[first].Smooth - CurveAt(1);
        for (int at = first; at + 1 < steps.Length; at++)
        {
            double missAtEnd = steps[at + 1].Smooth - CurveAt(roots[at + 1]);
            double error = steps[at].Rounding + Math.Max(
                Math.Max(missAtStart, missAtEnd) + steps[at].MostJumps,
                -Math.Min(missAtStart, missAtEnd) - steps[at].LeastJumps);
            if (roots[at] <= faintRoot)
            {
                constant = Math.Max(constant, error);
            }
            else
            {
                perRoot = Math.Max(perRoot, (error - constant) / roots[at]);
            }

            missAtStart = missAtEnd;
        }

        double last = roots[^1];
        double largestSlope =
            Math.Abs(terms[1]) + last * (Math.Abs(terms[2]) + last * (Math.Abs(terms[3]) + last * Math.Abs(terms[4])));
        return (perRoot + RoundingShare * (perRoot + largestSlope), constant + RoundingShare * Math.Abs(terms[0]));
    }

    /// <summary>The curves in a form that a loop can keep in registers. Last bits differ by processor.</summary>
    public readonly ref struct Reader(float[] terms)
    {
        private readonly ref float _terms = ref MemoryMarshal.GetArrayDataReference(terms);

        /// <summary>Adds about the losses in eight directions from the first on.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<float> AddLosses(Vector256<float> total, Vector256<float> roots, nuint firstDirection)
        {
            Vector256<float> sum = Vector256.MultiplyAddEstimate(Row(4, firstDirection), roots, Row(3, firstDirection));
            sum = Vector256.MultiplyAddEstimate(sum, roots, Row(2, firstDirection));
            sum = Vector256.MultiplyAddEstimate(sum, roots, Row(1, firstDirection));
            Vector256<float> isWaked = Vector256.MinNative(roots, Vector256<float>.One);
            total = Vector256.MultiplyAddEstimate(isWaked, Row(0, firstDirection), total);
            return Vector256.MultiplyAddEstimate(sum, roots, total);
        }

        /// <summary>The most that those losses are off, for each unit of their roots.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<float> ErrorsPerRoot(nuint firstDirection) => Row(ErrorRow, firstDirection);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private Vector256<float> Row(nuint row, nuint firstDirection) =>
            Vector256.LoadUnsafe(ref _terms, firstDirection + row * Directions);
    }
}
