namespace WindSweep.Tests.Support;

/// <summary>A temporary folder that goes away with the test.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("windsweep-test-").FullName;

    public string PathTo(string relative) => Path.Combine(Root, relative);

    public string Write(string relative, string text)
    {
        string path = PathTo(relative);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, text);
        return path;
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
