using System.CommandLine;
using WindSweep.Client.Terminal;
using WindSweep.Formats.Text;

namespace WindSweep.Client.Commands;

/// <summary><c>windsweep init</c>: writes an instance and a sweep to start from, with their schemas.</summary>
internal sealed class InitCommand : Command
{
    private static readonly (string Name, string Purpose, bool IsUsers)[] Files =
    [
        ("farm.yaml", "a wind farm: boundary, wind, turbine and cables", true),
        ("sweep.yaml", "the algorithms to compare on it", true),
        ("instance.schema.json", "for your editor's completion", false),
        ("sweep.schema.json", "for your editor's completion", false),
    ];

    private readonly Argument<string> _folder = new("FOLDER")
    {
        Description = "Where to write; it is created if need be",
        DefaultValueFactory = _ => ".",
    };

    public InitCommand()
        : base("init", "Write a commented instance and a sweep that run as they are. Nothing is overwritten.")
    {
        Add(_folder);
        SetAction(Init);
    }

    private static byte[] ContentOf(string name)
    {
        using Stream stream = typeof(InitCommand).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>Writes all that is missing, or nothing. A schema that is already there unchanged is no hindrance.</summary>
    private static void WriteInto(string folder)
    {
        List<(string Path, byte[] Content)> missing = [];
        foreach ((string name, _, bool isUsers) in Files)
        {
            (string path, byte[] content) = (Path.Combine(folder, name), ContentOf(name));
            if (!Path.Exists(path))
            {
                missing.Add((path, content));
            }
            else if (isUsers || new FileInfo(path).Length != content.Length || !File.ReadAllBytes(path).SequenceEqual(content))
            {
                throw new Place(path).Error("this already exists, so nothing was written; name another folder");
            }
        }

        Directory.CreateDirectory(folder);
        List<string> created = [];
        try
        {
            foreach ((string path, byte[] content) in missing)
            {
                using var file = new FileStream(path, FileMode.CreateNew);
                created.Add(path);
                file.Write(content);
            }
        }
        catch
        {
            created.ForEach(File.Delete);
            throw;
        }
    }

    private int Init(ParseResult parsed)
    {
        string folder = parsed.GetRequiredValue(_folder);
        if (folder is "" or ['-', ..] || File.Exists(folder))
        {
            throw new Place(_folder.Name).Error(
                $"name a folder, not {(File.Exists(folder) ? "the file " : "")}{Spelling.Quote(folder)}");
        }

        try
        {
            WriteInto(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new Place(folder).Error($"cannot be written: {error.Message}");
        }

        string[] paths = [.. Files.Select(file => Path.Combine(folder, file.Name))];
        Answer.Print(
            parsed,
            new { Folder = folder, Instance = paths[0], Sweep = paths[1], Schemas = paths[2..] },
            [
                $"Wrote to {Path.GetFullPath(folder)}:",
                .. Files.Select(file => $"  {file.Name,-22}{file.Purpose}"),
                "In that folder, try:",
                "  windsweep run sweep.yaml --out results",
            ]);
        return ExitCode.Success;
    }
}
