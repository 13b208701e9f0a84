namespace WindSweep.Grains.Store;

/// <summary>
/// Whole files under paths with forward slashes. A reader never sees half of one.
/// Storage that is out of reach throws <see cref="IOException"/>, and the call may be repeated.
/// </summary>
internal interface IBlobStore
{
    /// <summary>Where a path is, for messages. It holds no secret.</summary>
    string Describe(string path);

    Task<byte[]?> ReadAsync(string path);

    /// <summary>As <see cref="ReadAsync(string)"/>, but a store may use the buffer instead of new memory.</summary>
    async Task<ReadOnlyMemory<byte>?> ReadAsync(string path, byte[] buffer) =>
        await ReadAsync(path) is byte[] content ? content : (ReadOnlyMemory<byte>?)null;

    /// <summary>Returns false, and writes nothing, if the path is taken.</summary>
    Task<bool> CreateAsync(string path, byte[] content);

    Task ReplaceAsync(string path, byte[] content);

    Task DeleteAsync(string path);

    /// <summary>The names of the files and folders directly in a folder.</summary>
    Task<IReadOnlyList<string>> ListAsync(string folder);
}
