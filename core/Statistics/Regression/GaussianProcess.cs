namespace WindSweep.Statistics.Regression;

internal readonly record struct Prediction(double Mean, double Deviation);

/// <summary>
/// What noisy measurements say of a smooth function (Rasmussen and Williams, 2006). It never changes, and gives the
/// same bits on every machine.
/// </summary>
internal sealed class GaussianProcess
{
    private readonly IReadOnlyList<Observation> _data;
    private readonly PointSet _points;
    private readonly Cholesky _factor;
    private readonly double[] _coefficients;

    public GaussianProcess(IReadOnlyList<Observation> data, Kernel kernel)
    {
        _data = data;
        Kernel = kernel;
        _points = new PointSet([.. data.Select(each => each.Point)], kernel.Weights.Length);
        var lower = new double[data.Count][];
        for (int i = 0; i < lower.Length; i++)
        {
            lower[i] = kernel.Row(_points[i], _points, i + 1);
            lower[i][i] += kernel.Roughness + kernel.NoiseOf(data[i]) / data[i].Count;
        }

        _factor = new Cholesky(lower);
        _coefficients = _factor.Solve([.. data.Select(each => each.Mean)]);
    }

    public Kernel Kernel { get; }

    /// <summary>The same kernel with further data. Those at a known point join that point's own.</summary>
    public GaussianProcess With(Observation[] more)
    {
        List<Observation> data = [.. _data];
        foreach (Observation added in more)
        {
            int index = data.FindIndex(each => each.Point.AsSpan().SequenceEqual(added.Point));
            if (index < 0)
            {
                data.Add(added);
            }
            else
            {
                data[index] = data[index].JoinedWith(added);
            }
        }

        return more.Length == 0 ? this : new GaussianProcess(data, Kernel);
    }

    public double MeanAt(double[] point) => Cholesky.Dot(CovariancesOf(point), _coefficients);

    public Prediction At(double[] point)
    {
        double[] row = CovariancesOf(point);
        double mean = Cholesky.Dot(row, _coefficients);
        _factor.Forward(row);
        double variance = Kernel.Offset + Kernel.Signal + Kernel.Roughness - Cholesky.Dot(row, row);
        return new Prediction(mean, Math.Sqrt(Math.Max(0, variance)));
    }

    /// <summary>The factor of the covariance that the function's values at distinct points still have.</summary>
    public Cholesky SpreadAt(IReadOnlyList<double[]> points)
    {
        var set = new PointSet(points, Kernel.Weights.Length);
        var explained = new double[points.Count][];
        var lower = new double[points.Count][];
        for (int i = 0; i < lower.Length; i++)
        {
            explained[i] = CovariancesOf(points[i]);
            _factor.Forward(explained[i]);
            lower[i] = Kernel.Row(points[i], set, i + 1);
            lower[i][i] += Kernel.Roughness + 1e-8;
            for (int j = 0; j <= i; j++)
            {
                lower[i][j] -= Cholesky.Dot(explained[i], explained[j]);
            }
        }

        return new Cholesky(lower);
    }

    /// <summary>The slopes of the data's log-likelihood by the logarithm of each of the kernel's numbers.</summary>
    public Kernel Slopes()
    {
        double[][] inverse = _factor.Inverse();
        var byWeight = new double[Kernel.Weights.Length];
        var gaps = new double[_points.Count];
        double bySignal = 0;
        double byRoughness = 0;
        double byNoise = 0;
        double byGrowth = 0;
        for (int i = 0; i < inverse.Length; i++)
        {
            double own = (_coefficients[i] * _coefficients[i] - inverse[i][i]) / 2;
            bySignal += own * Kernel.Signal;
            byRoughness += own * Kernel.Roughness;
            double noise = Kernel.NoiseOf(_data[i]);
            double byOwnNoise = own / _data[i].Count + (_data[i].Squares / noise - _data[i].Count + 1) / noise / 2;
            byNoise += byOwnNoise * Kernel.Noise;
            byGrowth += byOwnNoise * Kernel.NoiseGrowth * _data[i].Excess * _data[i].Excess;
            double[] byDistance = _points.DistancesFrom(_points[i], Kernel.Weights, i);
            for (int j = 0; j < i; j++)
            {
                double closeness = Kernel.Closeness(byDistance[j]);
                double term =
                    (_coefficients[i] * _coefficients[j] - inverse[i][j]) * Kernel.Signal * closeness * closeness;
                bySignal += term;
                byDistance[j] = -term * closeness / 2;
            }

            for (int axis = 0; axis < byWeight.Length; axis++)
            {
                Array.Clear(gaps, 0, i);
                _points.AddDistances(gaps.AsSpan(0, i), axis, _points[i][axis], Kernel.Weights[axis]);
                byWeight[axis] += Cholesky.Dot(byDistance, gaps);
            }
        }

        return new Kernel(byWeight, bySignal, byRoughness, byNoise, byGrowth);
    }

    private double[] CovariancesOf(double[] point)
    {
        double[] row = Kernel.Row(point, _points, _points.Count);
        for (int i = 0; i < row.Length; i++)
        {
            if (row[i] == Kernel.Offset + Kernel.Signal && point.AsSpan().SequenceEqual(_points[i]))
            {
                row[i] += Kernel.Roughness;
            }
        }

        return row;
    }
}
