using WindSweep.Core.Search;

namespace WindSweep.Core.Acceptance;

/// <summary>OI: accepts nothing but a new best.</summary>
internal sealed class OnlyImprove : IMoveAcceptance
{
    public bool Accepts(in Decision decision, Rng random) => false;
}
