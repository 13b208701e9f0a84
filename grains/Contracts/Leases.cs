using WindSweep.Sweeps.Problems;
using WindSweep.Sweeps.Results;
using WindSweep.Sweeps.Runs;

namespace WindSweep.Grains.Contracts;

/// <summary>
/// How much a silo asks for: <c>Runs</c> runs of any length, and then more as long as their total fits in <c>Work</c>.
/// </summary>
/// <param name="UntimedWork">What a run counts for whose plan cannot say how long it is.</param>
[GenerateSerializer, Immutable, Alias("appetite")]
internal readonly record struct LeaseSize(
    int Runs, double Work, bool TakesSuspect, double UntimedWork = double.MaxValue);

/// <summary>A run that a silo has and whose result is not stored yet.</summary>
/// <param name="Advanced">Whether the run has saved a checkpoint on this silo.</param>
[GenerateSerializer, Immutable, Alias("held-run")]
internal readonly record struct HeldRun(RunId Run, long Iteration, bool Advanced);

/// <summary>A silo's list of the runs that it holds, with its request for more.</summary>
/// <param name="Revision">The revision whose text the silo already has, or 0.</param>
/// <param name="StorageFault">Why the silo could not store its last lease, if it could not.</param>
/// <param name="Abilities">The requirements of sweeps that the silo meets.</param>
[GenerateSerializer, Immutable, Alias("lease-request")]
internal sealed record LeaseRequest(
    SiloAddress Silo,
    string Solver,
    int Revision,
    HeldRun[] Held,
    LeaseSize LeaseSize,
    double WorkPerSecond,
    string? StorageFault = null,
    string[]? Abilities = null,
    string? SiloName = null);

/// <summary>
/// A run to make. A silo finds a cell of the main stage by its id, but cannot know those that the strategy
/// adds, so they come with their levels. A suspect is a run that was on silos that died. A silo takes only one
/// suspect at a time.
/// </summary>
[GenerateSerializer, Immutable, Alias("grant")]
internal sealed record Grant(
    RunId Run, Dictionary<string, string>? Levels, bool MayHaveCheckpoint, bool IsSuspect);

/// <summary>The coordinator's answer to a <see cref="LeaseRequest"/>.</summary>
/// <param name="Source">Sent only with grants of a revision that the silo lacks.</param>
/// <param name="Withdrawn">Runs that the silo must stop.</param>
/// <param name="CoordinatorOutlivesSilo">If so, it will know which runs were on the silo if the silo dies.</param>
/// <param name="Refusal">Why this silo gets none of the sweep's runs.</param>
[GenerateSerializer, Immutable, Alias("lease-reply")]
internal sealed record LeaseReply(
    bool WantsWork,
    int Revision,
    SweepSource? Source,
    Grant[] Granted,
    RunId[] Withdrawn,
    bool CoordinatorOutlivesSilo = false,
    string? Refusal = null);

/// <summary>
/// A finished run. The silo writes its stored line, so that the coordinator has little to do for each run.
/// </summary>
[GenerateSerializer, Immutable, Alias("run-result")]
internal sealed record RunResult(RunId Run, string Solver, int Revision, double? Objective, byte[] Line)
{
    public static RunResult Of(RunRecord record) => new(
        record.Run, record.Solver, record.Revision, record.Outcome?.Best.Objective, RunLine.Of(record));
}

[GenerateSerializer, Immutable, Alias("result-batch")]
internal sealed record ResultBatch(RunResult[] Results);
