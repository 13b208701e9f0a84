namespace WindSweep.Formats.Text;

/// <summary>A full path with its symbolic links followed, so that two names of one file compare equal.</summary>
internal static class RealPath
{
    // As many as Linux follows, which ends a loop of links.
    private const int MaxLinks = 40;

    public static string Of(string path)
    {
        int links = 0;
        return Follow(Path.GetFullPath(path), ref links);
    }

    private static string Follow(string full, ref int links)
    {
        if (Path.GetDirectoryName(full) is not string parent)
        {
            return full;
        }

        string folder = Follow(parent, ref links), path = Path.Join(folder, Path.GetFileName(full));
        return new FileInfo(path).LinkTarget is string target && ++links <= MaxLinks
            ? Follow(Path.GetFullPath(target, folder), ref links)
            : path;
    }
}
