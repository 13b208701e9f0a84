using System.Collections.Concurrent;
using WindSweep.Grains.Store;

namespace WindSweep.Tests.Grains.Harness;

/// <param name="Verb">read, create, replace, delete or list.</param>
internal sealed record StoreCall(string Verb, string Path)
{
    public bool Is(string verb, string folder) => Verb == verb && Path.Contains($"/{folder}", StringComparison.Ordinal);
}

/// <summary>A store in memory that fails or is slow when a test says so.</summary>
internal sealed class MemoryStore(TimeProvider clock) : IBlobStore
{
    public const string Fault = "the store is down";

    public ConcurrentDictionary<string, byte[]> Files { get; } = [];

    public ConcurrentQueue<StoreCall> Calls { get; } = [];

    /// <summary>Picks the calls that fail without effect.</summary>
    public Predicate<StoreCall> Fails { get; set; } = _ => false;

    /// <summary>Picks the calls that take effect and then fail, as when an answer is lost.</summary>
    public Predicate<StoreCall> LosesAnswer { get; set; } = _ => false;

    /// <summary>What a call waits for before it takes effect.</summary>
    public Func<StoreCall, Task> Waits { get; set; } = _ => Task.CompletedTask;

    public TimeSpan Latency { get; set; }

    public void Mend()
    {
        Fails = _ => false;
        LosesAnswer = _ => false;
        Latency = TimeSpan.Zero;
    }

    public string Describe(string path) => $"memory/{path}";

    public Task<byte[]> ReadAsync(string path) => CallAsync("read", path, () => Files.GetValueOrDefault(path));

    public Task<bool> CreateAsync(string path, byte[] content) =>
        CallAsync("create", path, () => Files.TryAdd(path, content));

    public Task ReplaceAsync(string path, byte[] content) => CallAsync("replace", path, () => Files[path] = content);

    public Task DeleteAsync(string path) => CallAsync("delete", path, () => Files.TryRemove(path, out _));

    public Task<IReadOnlyList<string>> ListAsync(string folder) => CallAsync("list", folder, () => NamesIn(folder));

    private IReadOnlyList<string> NamesIn(string folder) =>
    [
        .. Files.Keys
            .Where(path => path.StartsWith($"{folder}/", StringComparison.Ordinal))
            .Select(path => path[(folder.Length + 1)..].Split('/')[0])
            .Distinct(),
    ];

    private async Task<T> CallAsync<T>(string verb, string path, Func<T> act)
    {
        var call = new StoreCall(verb, path);
        Calls.Enqueue(call);

        // No real store answers within the call, and the grains must cope with what happens meanwhile.
        await Task.Delay(Latency, clock).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        await Waits(call);
        if (Fails(call))
        {
            throw new IOException(Fault);
        }

        T answer = act();
        return LosesAnswer(call) ? throw new IOException(Fault) : answer;
    }
}
