using WindSweep.Tests.Support;

namespace WindSweep.Benchmarks.Sweeps;

/// <summary>The sources of other commits of this repository.</summary>
internal static class Commits
{
    public const string FirstRelease = "a1cf284";

    public static async Task CopyAsync(string commit, string folder)
    {
        const string Script = "git -C \"$1\" archive \"$2\" | tar -x -C \"$3\"";
        using var copy = new ChildProcess("sh", ["-c", Script, "sh", Repository.PathTo(""), commit, folder]);
        (await copy.WaitAsync()).Expect(0);
    }
}
