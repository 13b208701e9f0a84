using System.Text.Json;

namespace WindSweep.Sweeps.Problems;

/// <summary>
/// A sweep that needs no files: its text, and all that the text refers to. What it does not use is null.
/// </summary>
/// <param name="Instances">Each instance's canonical text, by the name that the sweep's text uses for it.</param>
internal sealed record SweepSource(
    string Name,
    string FileName,
    string Text,
    IReadOnlyDictionary<string, string> Instances,
    IReadOnlyList<PluginRecord>? Plugins = null)
{
    /// <summary>For each combination of levels that changes an instance, what it changes.</summary>
    public IReadOnlyDictionary<string, string>? Variants { get; init; }

    /// <summary>Files that are kept byte for byte, by the path that the sweep's text uses.</summary>
    public IReadOnlyDictionary<string, byte[]>? Files { get; init; }

    /// <summary>For a race or a tuning, the version of the strategy that decides on its runs.</summary>
    public int? StrategyVersion { get; init; }

    /// <summary>Whether both describe the same sweep in the same words, with the same files and plug-ins.</summary>
    public bool Says(SweepSource other) =>
        Name == other.Name
        && Text == other.Text
        && StrategyVersion == other.StrategyVersion
        && AreEqual(Instances, other.Instances, string.Equals)
        && AreEqual(Variants, other.Variants, string.Equals)
        && AreEqual(Files, other.Files, (mine, theirs) => mine.AsSpan().SequenceEqual(theirs))
        && PluginBuilds().SetEquals(other.PluginBuilds());

    private static bool AreEqual<T>(
        IReadOnlyDictionary<string, T>? mine, IReadOnlyDictionary<string, T>? theirs, Func<T, T, bool> areEqual)
    {
        if (mine is null || theirs is null)
        {
            return mine is null && theirs is null;
        }

        return mine.Count == theirs.Count
            && mine.All(entry => theirs.TryGetValue(entry.Key, out T? value) && areEqual(entry.Value, value));
    }

    private HashSet<(string Hash, bool Travels)> PluginBuilds() =>
        [.. (Plugins ?? []).Select(plugin => (plugin.Sha256, plugin.Code is not null))];
}

/// <summary>
/// A plug-in. <c>Parts</c> is what it declares, in its problem's own terms, and is all that most readers use.
/// </summary>
/// <param name="Code">The assembly, for silos that may run what sweeps bring. Null if it does not travel.</param>
internal sealed record PluginRecord(string FileName, string Sha256, JsonElement Parts, byte[]? Code = null);
