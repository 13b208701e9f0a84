namespace WindSweep.Tests.Support;

/// <summary>Where a test's process runs: here on loopback, or in a network namespace of the test's own.</summary>
internal sealed record Machine(string Address, string Namespace = null)
{
    public static Machine Local { get; } = new("127.0.0.1");

    public ChildProcess Start(
        string program, IEnumerable<string> arguments, IReadOnlyDictionary<string, string> environment = null) =>
        Namespace is null
            ? new ChildProcess(program, arguments, environment)
            : new ChildProcess("ip", ["netns", "exec", Namespace, program, .. arguments], environment);
}
