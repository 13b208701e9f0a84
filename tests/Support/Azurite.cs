using System.Security.Cryptography;
using Xunit;

namespace WindSweep.Tests.Support;

/// <summary>A real storage server with its own ports, folder and key.</summary>
internal sealed class Azurite(Machine machine) : IDisposable
{
    private const string Account = "testaccount";

    private readonly ScratchFolder _folder = new();
    private readonly int _blobPort = FreePort.Next(), _queuePort = FreePort.Next(), _tablePort = FreePort.Next();
    private ChildProcess _process;

    public static string Program { get; } = Repository.PathTo("scripts/azurite/node_modules/azurite/dist/src/azurite.js");

    public int Id => _process.Id;

    public string Key { get; } = Convert.ToBase64String(RandomNumberGenerator.GetBytes(48));

    public string Connection =>
        $"DefaultEndpointsProtocol=http;AccountName={Account};AccountKey={Key};"
        + $"BlobEndpoint=http://{machine.Address}:{_blobPort}/{Account};"
        + $"TableEndpoint=http://{machine.Address}:{_tablePort}/{Account}";

    /// <summary>After a stop, it comes back with its data.</summary>
    public async Task StartAsync()
    {
        Assert.True(File.Exists(Program), "Azurite is not installed; scripts/test.sh installs it.");
        string[] arguments =
        [
            Program, "--location", _folder.Root, "--silent", "--skipApiVersionCheck", "--disableTelemetry",
            "--blobHost", machine.Address, "--queueHost", machine.Address, "--tableHost", machine.Address,
            "--blobPort", $"{_blobPort}", "--queuePort", $"{_queuePort}", "--tablePort", $"{_tablePort}",
        ];
        _process?.Dispose();
        _process = machine.Start("node", arguments, new Dictionary<string, string> { ["AZURITE_ACCOUNTS"] = $"{Account}:{Key}" });
        await _process.WaitForTextAsync("Table service is successfully listening");
    }

    /// <summary>Asks it to stop, so that it saves what it has confirmed.</summary>
    public async Task StopAsync()
    {
        _process.Signal("TERM");
        await _process.WaitAsync();
    }

    public void Freeze() => _process.Signal("STOP");

    public void Dispose()
    {
        _process?.Dispose();
        _folder.Dispose();
    }
}
