using System.Runtime.Intrinsics;
using WindSweep.Core.Farms;

namespace WindSweep.Core.Wakes;

/// <summary>The table model in the form that the search uses. It never changes, so all runs on a farm share it.</summary>
internal sealed class WakeTables
{
    private readonly Lazy<int[]> _interference;

    public WakeTables(Farm farm)
    {
        var model = new TableModel(farm);
        Pairs = new PairShadows(farm, model);
        Loss = new LossTable(model, Pairs, new PowerCliffs(farm.Turbine, model));
        _interference = new Lazy<int[]>(BuildInterference);
    }

    public PairShadows Pairs { get; }

    public LossTable Loss { get; }

    /// <summary>
    /// The most that any further wakes can raise one turbine's power, in the loss table's units. It is 0 unless the
    /// power curve falls somewhere.
    /// </summary>
    public long MostWakeGainUnits => Loss.MostGainUnits;

    public long Bytes => (long)Pairs.Squares.Length * sizeof(int) + (long)Pairs.Shadows.Length * 3 * sizeof(int);

    /// <summary>Algorithm 1's <c>I[i][j] + I[j][i]</c> for every j: what two turbines cost each other when alone.</summary>
    public ReadOnlySpan<int> InterferenceWith(int site) => _interference.Value.AsSpan(site * Pairs.SiteCount, Pairs.SiteCount);

    private int[] BuildInterference()
    {
        int sites = Pairs.SiteCount;
        var chunkLosses = new int[Pairs.FirstDirections.Length];
        for (int chunk = 0; chunk < chunkLosses.Length; chunk++)
        {
            Vector256<int> squares = Vector256.Create(Pairs.Squares, chunk * PairShadows.Lanes);
            chunkLosses[chunk] = Vector256.Sum(Loss.Losses(squares, Pairs.FirstDirections[chunk]));
        }

        var interference = new int[sites * sites];
        for (int source = 0; source < sites; source++)
        {
            for (int target = 0; target < sites; target++)
            {
                Shadow shadow = Pairs.Shadows[source * sites + target];
                foreach (int loss in chunkLosses.AsSpan(shadow.FirstChunk, shadow.Chunks))
                {
                    interference[source * sites + target] += loss;
                    interference[target * sites + source] += loss;
                }
            }
        }

        return interference;
    }
}
