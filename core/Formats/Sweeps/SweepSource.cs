using WindSweep.Core.Sweeps;

namespace WindSweep.Formats.Sweeps;

/// <summary>A sweep that needs no files: its text, and each instance's canonical text by the name that it uses.</summary>
internal sealed record SweepSource(string Name, string FileName, string Text, IReadOnlyDictionary<string, string> Instances)
{
    /// <summary>Whether both describe the same sweep in the same words.</summary>
    public bool Says(SweepSource other) =>
        Name == other.Name && Text == other.Text && Instances.ToHashSet().SetEquals(other.Instances);
}

internal sealed record LoadedSweep(SweepSource Source, Sweep Sweep);
