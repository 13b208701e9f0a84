using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using WindSweep.Core.Farms;

namespace WindSweep.Core.Wakes;

/// <summary>
/// The table model in the form that the search uses. It never changes, so all runs on a farm share it.
/// </summary>
internal sealed class WakeTables
{
    private readonly Lazy<int[]> _interference;
    private readonly Lazy<LossCurves> _curves;

    public WakeTables(WindFarm farm)
    {
        var model = new TableModel(farm, PairShadows.LeastDeficit(farm));
        Pairs = new PairShadows(farm, model);
        Loss = new LossTable(model, Pairs, new PowerJumps(farm.Turbine, model));
        _interference = new Lazy<int[]>(BuildInterference);
        _curves = new Lazy<LossCurves>(() => new LossCurves(Loss, Pairs));
    }

    public PairShadows Pairs { get; }

    public LossTable Loss { get; }

    public LossCurves Curves => _curves.Value;

    /// <summary>Counts the interference too, whether or not a run has asked for it yet.</summary>
    public long Bytes => Pairs.Bytes + Loss.Bytes + (long)Pairs.SiteCount * Pairs.SiteCount * sizeof(int);

    /// <summary><see cref="InterferenceWith"/> for each site in turn.</summary>
    public ReadOnlySpan<int> Interference => _interference.Value;

    /// <summary>
    /// Algorithm 1's <c>I[i][j] + I[j][i]</c> for every j: what two turbines cost each other when alone.
    /// </summary>
    public ReadOnlySpan<int> InterferenceWith(int site) => Interference.Slice(site * Pairs.SiteCount, Pairs.SiteCount);

    private int[] BuildInterference()
    {
        int sites = Pairs.SiteCount;
        var interference = new int[sites * sites];
        AllCores.ForPairs(sites, () => (low, high) =>
        {
            int loss = LossUnder(Pairs.CastBy(low)[high]) + LossUnder(Pairs.On(low, high));
            interference[low * sites + high] = loss;
            interference[high * sites + low] = loss;
        });
        return interference;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe int LossUnder(Shadow shadow)
    {
        Vector256<int> losses = Vector256<int>.Zero;
        LossTable.Reader table = Loss.Read();
        foreach ((int chunk, int direction) in shadow)
        {
            table.Locate(Vector256.Load(Pairs.Chunks[chunk]), direction, out LossTable.Lookup lookup);
            losses += table.Losses(ref lookup, direction);
        }

        return Vector256.Sum(losses);
    }
}
