using WindSweep.Analysis.Figures;
using WindSweep.Analysis.Typesetting;

namespace WindSweep.Analysis.Documents;

/// <summary>A piece of a document. Every text in it is plain, and is escaped when it is set.</summary>
internal abstract record Block;

internal sealed record Paragraph(string Text) : Block;

internal sealed record Subheading(string Text) : Block;

internal sealed record Listing(string Text) : Block;

/// <summary>A claim in one sentence, and the numbers behind it. A caveat says what the results cannot show.</summary>
internal sealed record Finding(string Claim, string Evidence, bool IsCaveat = false) : Block;

/// <summary>A numbered figure or table, which also gets files of its own, named after <c>Name</c>.</summary>
internal abstract record Exhibit(string Name, string Caption) : Block;

internal sealed record FigureExhibit(string Name, string Caption, Figure Figure) : Exhibit(Name, Caption);

internal sealed record TableExhibit(string Name, string Caption, Table Table) : Exhibit(Name, Caption);

/// <summary>Blocks that the reader opens and closes together.</summary>
internal sealed record Fold(string Title, string Note, bool IsOpen, IReadOnlyList<Block> Blocks) : Block;

internal sealed record Section(string Id, string Title, IReadOnlyList<Block> Blocks);
