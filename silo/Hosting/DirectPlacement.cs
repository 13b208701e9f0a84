using System.Diagnostics.CodeAnalysis;
using Polly;
using Polly.Registry;

namespace WindSweep.Silo.Hosting;

/// <summary>
/// Takes the place of the time-out and the retries that Orleans puts round the placing of each grain. A silo that is
/// alone asks nobody where a grain belongs, so they would only slow its start.
/// </summary>
internal sealed class DirectPlacement : ResiliencePipelineProvider<string>
{
    public override bool TryGetPipeline(string key, [NotNullWhen(true)] out ResiliencePipeline? pipeline)
    {
        pipeline = ResiliencePipeline.Empty;
        return true;
    }

    public override bool TryGetPipeline<TResult>(
        string key, [NotNullWhen(true)] out ResiliencePipeline<TResult>? pipeline)
    {
        pipeline = ResiliencePipeline<TResult>.Empty;
        return true;
    }
}
