using System.Text.RegularExpressions;
using Azure.Core;
using Azure.Data.Tables;
using Azure.Identity;
using Azure.Storage.Blobs;
using Orleans.Configuration;
using WindSweep.Formats.Text;
using WindSweep.Grains.Store;

namespace WindSweep.Silo.Clusters;

/// <summary>
/// Where a cluster lives: rows of the membership table, and a container, both under its id. Making one calls nobody.
/// </summary>
internal sealed partial class ClusterStorage(string id, BlobServiceClient blobs, TableServiceClient tables)
{
    public const string DefaultId = "windsweep";

    public string Id => id;

    public AzureBlobStore Blobs { get; } = new(blobs.GetBlobContainerClient(id));

    public TableServiceClient Tables => tables;

    /// <summary>No message quotes the connection, which may hold a key.</summary>
    public static ClusterStorage Parse(string connection, string id)
    {
        if (!ContainerName().IsMatch(id))
        {
            throw new InputException($"the cluster id {Spelling.Quote(id)} names a container: "
                + "3 to 63 lower-case letters, digits and single inner hyphens");
        }

        try
        {
            connection = connection.Trim();
            return connection.StartsWith("http", StringComparison.OrdinalIgnoreCase)
                ? OfUrl(new Uri(connection), id)
                : new ClusterStorage(
                    id, new(connection, Brief(new BlobClientOptions())), new(connection, Brief(new TableClientOptions())));
        }
        catch (Exception error)
            when (error is FormatException or ArgumentException or InvalidOperationException or KeyNotFoundException)
        {
            throw new InputException(
                "--cluster is neither an account URL (https://ACCOUNT.blob.core.windows.net) nor a valid Azure Storage "
                + "connection string with blob and table endpoints. In a shell, put it in quotes.");
        }
    }

    public void Identify(ClusterOptions options) => (options.ServiceId, options.ClusterId) = (DefaultId, id);

    private static ClusterStorage OfUrl(Uri url, string id)
    {
        if (url.Scheme != Uri.UriSchemeHttps || url.AbsolutePath != "/"
            || url.Host.Split('.') is not [string account, "blob" or "table", _, ..] parts)
        {
            throw new InputException(
                "an account URL looks like https://ACCOUNT.blob.core.windows.net; for Azurite give a connection string");
        }

        Uri Endpoint(string service) => new UriBuilder(url) { Host = string.Join('.', [account, service, .. parts[2..]]) }.Uri;
        (BlobClientOptions blob, TableClientOptions table) = (Brief(new BlobClientOptions()), Brief(new TableClientOptions()));
        if (url.Query.Length > 0)
        {
            return new ClusterStorage(id, new(Endpoint("blob"), blob), new(Endpoint("table"), table));
        }

        var identity = new DefaultAzureCredential();
        return new ClusterStorage(id, new(Endpoint("blob"), identity, blob), new(Endpoint("table"), identity, table));
    }

    // Callers try again themselves, and can say why they wait; the SDK would keep them in the dark for minutes.
    private static T Brief<T>(T options)
        where T : ClientOptions
    {
        options.Retry.MaxRetries = 2;
        options.Retry.Delay = TimeSpan.FromMilliseconds(200);
        options.Retry.NetworkTimeout = TimeSpan.FromSeconds(15);
        return options;
    }

    [GeneratedRegex(@"^(?=.{3,63}\z)[a-z0-9]+(-[a-z0-9]+)*\z")]
    private static partial Regex ContainerName();
}
