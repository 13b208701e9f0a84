using WindSweep.Formats.Text;
using WindSweep.Grains.Store;

namespace WindSweep.Silo.Backends.Folder;

/// <summary>A store in a local folder, which one process at a time may write to.</summary>
internal sealed class FolderBlobStore : IBlobStore, IDisposable
{
    // What a lock that is held gives: EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.
    private static readonly int[] LockIsHeld = [11, 35, unchecked((int)0x80070020)];

    private readonly string _root;
    private readonly string _drafts;
    private readonly FileStream? _lock;
    private readonly Lock _renaming = new();

    public FolderBlobStore(string root, bool onlyReads = false)
    {
        _root = root;
        _drafts = Path.Combine(root, "drafts");
        if (onlyReads)
        {
            return;
        }

        try
        {
            FolderSync.Create(_drafts);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new Place(root).Error($"the folder cannot be made: {error.Message}");
        }

        try
        {
            // The system lets go of this when the process ends, however it ends.
            _lock = new FileStream(
                Path.Combine(root, "lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new Place(root).Error(LockIsHeld.Contains(error.HResult)
                ? "another windsweep process is using this folder"
                : $"the folder cannot be written: {error.Message}");
        }

        Array.ForEach(Directory.GetFiles(_drafts, "*.draft"), File.Delete);
    }

    public string Describe(string path) => Path.Combine(_root, path);

    public Task<byte[]?> ReadAsync(string path) => OffThread(() => UnlessMissing(path, File.ReadAllBytes));

    public Task<ReadOnlyMemory<byte>?> ReadAsync(string path, byte[] buffer) =>
        OffThread(() => UnlessMissing<ReadOnlyMemory<byte>?>(path, place =>
        {
            using FileStream file = File.OpenRead(place);
            Memory<byte> content =
                file.Length <= buffer.Length ? buffer.AsMemory(0, (int)file.Length) : new byte[file.Length];
            file.ReadExactly(content.Span);
            return content;
        }));

    public Task<bool> CreateAsync(string path, byte[] content) =>
        OffThread(() => Write(Describe(path), content, replace: false));

    public Task ReplaceAsync(string path, byte[] content) =>
        OffThread(() => Write(Describe(path), content, replace: true));

    public Task DeleteAsync(string path) => OffThread(() =>
    {
        if (File.Exists(Describe(path)))
        {
            File.Delete(Describe(path));
        }

        return true;
    });

    public Task<IReadOnlyList<string>> ListAsync(string folder) => OffThread<IReadOnlyList<string>>(() =>
        Directory.Exists(Describe(folder))
            ? [.. new DirectoryInfo(Describe(folder)).EnumerateFileSystemInfos().Select(entry => entry.Name)]
            : []);

    public void Dispose() => _lock?.Dispose();

    private static Task<T> OffThread<T>(Func<T> work) => Task.Run(() =>
    {
        try
        {
            return work();
        }
        catch (UnauthorizedAccessException error)
        {
            throw new IOException(error.Message, error);
        }
    });

    private bool Write(string file, byte[] content, bool replace)
    {
        string draft = Path.Combine(_drafts, $"{Guid.NewGuid():N}.draft");
        try
        {
            using (var stream = new FileStream(draft, FileMode.CreateNew))
            {
                stream.Write(content);
                stream.Flush(flushToDisk: true);
            }

            bool isWritten;
            lock (_renaming)
            {
                FolderSync.Create(Path.GetDirectoryName(file) ?? _root);
                isWritten = replace || !File.Exists(file);
                if (isWritten)
                {
                    File.Move(draft, file, overwrite: true);
                }
            }

            // A caller who is told that the path is taken relies on that file too.
            FolderSync.FlushEntryOf(file);
            return isWritten;
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private T? UnlessMissing<T>(string path, Func<string, T> read)
    {
        try
        {
            return read(Describe(path));
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return default;
        }
    }
}
