using WindSweep.Sweeps.Problems;

namespace WindSweep.Sweeps.Results;

/// <summary>
/// One submission of a sweep. Submitting the same name again makes the next revision and keeps the results.
/// </summary>
internal sealed record StoredSweep
{
    public const int NewestFormat = 2;

    /// <summary>
    /// Format 2 adds a source's variants, files and strategy version. A sweep with none of them stays readable by
    /// releases of format 1.
    /// </summary>
    public int Format => Source is { Variants: null, Files: null, StrategyVersion: null } ? 1 : NewestFormat;

    /// <summary>Counts from 1.</summary>
    public required int Revision { get; init; }

    /// <summary>Only results of this solver version count.</summary>
    public required string Solver { get; init; }

    /// <summary>The release that took the submission.</summary>
    public required string Version { get; init; }

    public required DateTimeOffset SubmittedAt { get; init; }

    public string? SubmittedBy { get; init; }

    public required SweepSource Source { get; init; }
}
