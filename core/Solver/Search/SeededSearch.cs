using WindSweep.Core.Objectives;
using WindSweep.Core.Randomness;

namespace WindSweep.Core.Search;

/// <summary>
/// One run of any kind of search. It advances in slices of any size, and can be saved between them, without any effect
/// on its result.
/// </summary>
internal abstract class SeededSearch(RunSpec spec, long seed)
{
    // Before its speed is known, a run by the clock expects to make this many slices.
    private const double FirstGuessInSlices = 500;

    private const double LeastShare = 1e-6;

    private readonly Objective _objective = spec.Farm.Objective;

    public long Iteration { get; protected set; }

    public long Iterations { get; private set; } = spec.Iterations;

    public bool IsDone => Iteration >= Iterations;

    /// <summary>The best objective so far, as the search minimises it. See <see cref="Objective.ToCost"/>.</summary>
    public abstract double BestCost { get; }

    public double BestObjective => _objective.FromCost(BestCost);

    /// <summary>With the penalty for any faults.</summary>
    public abstract double CurrentCost { get; }

    public double CurrentObjective => _objective.FromCost(CurrentCost);

    protected Rng Random { get; } = new(seed);

    /// <summary>Makes so many iterations, or some more where a step counts as several.</summary>
    public abstract void Advance(long iterations);

    /// <summary>Ends the run and returns the best layout that it saw.</summary>
    public abstract SearchOutcome Finish();

    /// <summary>
    /// Does a sample of the work of <see cref="Finish"/>, and says about how many times as long the whole takes. So a
    /// search by the clock can leave time for it. The run stays as it is.
    /// </summary>
    public virtual int SampleFinish() => 0;

    /// <summary>
    /// Advances a run by the clock. Acceptance rules follow the share of the iterations that is done, so the budget is
    /// first set to make that equal to the share of the time.
    /// </summary>
    public void AdvanceAt(double shareDone, long iterations)
    {
        double budget = Iteration == 0 ? FirstGuessInSlices * iterations : Iteration / Math.Max(shareDone, LeastShare);
        Iterations = Math.Max(Iteration + iterations, (long)budget);
        Advance(iterations);
    }

    /// <summary>All that has changed since the start. Only the same solver version can read it.</summary>
    public byte[] Save()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(Iteration);
        writer.Write(Random.State);
        Save(writer);
        return bytes.ToArray();
    }

    /// <summary>Goes on from where a search with the same spec and seed was saved.</summary>
    public void Restore(byte[] saved)
    {
        using var reader = new BinaryReader(new MemoryStream(saved));
        Iteration = reader.ReadInt64();
        Random.State = reader.ReadUInt64();
        Restore(reader);
    }

    /// <summary>
    /// Goes on from where another run of the same spec stands, but with this run's own random numbers.
    /// </summary>
    public void Follow(SeededSearch leader)
    {
        ulong own = Random.State;
        Restore(leader.Save());
        Random.State = own;
    }

    protected abstract void Save(BinaryWriter writer);

    protected abstract void Restore(BinaryReader reader);
}
