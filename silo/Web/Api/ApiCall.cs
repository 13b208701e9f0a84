using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using WindSweep.Analysis.Sweeps;
using WindSweep.Formats.Text;
using WindSweep.Grains;
using WindSweep.Grains.Contracts;
using WindSweep.Silo.Web.Digests;

namespace WindSweep.Silo.Web.Api;

/// <summary>One request to the API, with its ways to the grains and to the results of the sweep that its path names.</summary>
internal sealed class ApiCall(HttpContext context, Query query)
{
    /// <summary>Lets the answer come before all results are read; a header then gives the share that is.</summary>
    public const string Partial = "partial";

    private const string ReadHeader = "WindSweep-Results-Read";

    // Long enough for a grain that is moving, and short enough for a page to say that something is wrong.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    public HttpContext Context => context;

    public Query Query => query;

    public string SweepName => SafeName.IsValid(PathPart("sweep"))
        ? PathPart("sweep")
        : throw NotFound($"there is no sweep {Spelling.Quote(PathPart("sweep"))}: {SafeName.Rule}");

    public static ProblemException NotFound(string message) => new(StatusCodes.Status404NotFound, message);

    public string PathPart(string name) => $"{context.GetRouteValue(name)}";

    public T Service<T>()
        where T : notnull => context.RequestServices.GetRequiredService<T>();

    public Task<T> AskAsync<T>(Func<IGrainFactory, Task<T>> call) =>
        Retry.ForAsync(Patience, () => call(Service<IGrainFactory>()), context.RequestAborted);

    public Task<SweepStatus[]> ListSweepsAsync() => AskAsync(grains => grains.Cluster().ListSweepsAsync());

    public Task<SweepStatus> AskCoordinatorAsync(Func<ICoordinatorGrain, Task<SweepStatus>> call) =>
        AskAsync(grains => call(grains.Coordinator(SweepName)));

    /// <summary>The sweep as it is now defined, with whatever results this process happens to have read.</summary>
    public async Task<LiveDigest> OpenAsync() => (await OpenWithStatusAsync()).Digest;

    /// <summary>The sweep with every result that its coordinator counts, unless the caller would rather not wait.</summary>
    public async Task<LiveDigest> CatchUpAsync()
    {
        (LiveDigest digest, SweepStatus status) = await OpenWithStatusAsync();
        double shareRead = await FromStoreAsync(digest.CatchUpAsync(status.LastBatch, query.Flag(Partial)));
        if (shareRead < 1)
        {
            context.Response.Headers[ReadHeader] = $"{Math.Floor(100 * shareRead) / 100:0.00}";
        }

        return digest;
    }

    public async Task<IResult> AnswerAsync(Func<SweepDigest, object> answer) =>
        (await CatchUpAsync()).Read(digest => ApiJson.Of(answer(digest)));

    /// <summary>Waits for a read whose faults are the store's, and must not pass for faults of the request.</summary>
    public async Task<T> FromStoreAsync<T>(Task<T> read)
    {
        try
        {
            return await read.WaitAsync(context.RequestAborted);
        }
        catch (InputException error)
        {
            throw new ProblemException(StatusCodes.Status500InternalServerError, error.Message);
        }
    }

    private async Task<(LiveDigest Digest, SweepStatus Status)> OpenWithStatusAsync()
    {
        SweepStatus status = await AskCoordinatorAsync(sweep => sweep.GetStatusAsync());
        return (await FromStoreAsync(Service<DigestCache>().OpenAsync(status)), status);
    }
}
