using System.Text;
using WindSweep.Formats.Text;

namespace WindSweep.Client.Commands;

/// <summary>Writes the file that <c>--out</c> names: whole or not at all, and never over one of the command's inputs.</summary>
internal static class OutputFile
{
    private static readonly Place Option = new("--out");

    public static void Write(string path, string text, IEnumerable<string> inputs)
    {
        if (path is "" or ['-', ..] || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw Option.Error($"name a file, not {(Directory.Exists(path) ? "the folder " : "")}{Spelling.Quote(path)}");
        }

        try
        {
            string real = RealPath.Of(path);
            var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
            if (inputs.Where(File.Exists).Any(input => RealPath.Of(input).Equals(real, comparison)))
            {
                throw Option.Error($"{path} is one of this command's inputs; name another file");
            }

            byte[] bytes = Encoding.UTF8.GetBytes(text);
            if (!WroteToDevice(path, bytes))
            {
                Replace(real, bytes);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Option.Error($"cannot write {Spelling.Quote(path)}: {error.Message}");
        }
    }

    // A pipe or a device such as /dev/null must be written to, not replaced. Opening also respects a read-only file.
    private static bool WroteToDevice(string path, byte[] bytes)
    {
        if (!File.Exists(path))
        {
            return false;
        }

        using var file = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        bool isDevice = !file.CanSeek || (file.Length == 0 && RealPath.Of(path).StartsWith("/dev/", StringComparison.Ordinal));
        if (isDevice)
        {
            file.Write(bytes);
        }

        return isDevice;
    }

    private static void Replace(string path, byte[] bytes)
    {
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(path)!).FullName;
        string draft = Path.Combine(folder, $".windsweep-draft-{Path.GetRandomFileName()}");
        try
        {
            File.WriteAllBytes(draft, bytes);
            if (!OperatingSystem.IsWindows() && File.Exists(path))
            {
                File.SetUnixFileMode(draft, File.GetUnixFileMode(path));
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
