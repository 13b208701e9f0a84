namespace WindSweep.Formats.Text;

/// <summary>A place in a user's file. Lines count from 1; 0 means the file as a whole.</summary>
internal readonly record struct Place(string File, int Line = 0)
{
    public InputException Error(string cause) => new($"{this}: {cause}") { Place = this, Cause = cause };

    public override string ToString() => Line > 0 ? $"{File}:{Line}" : File;
}

/// <summary>Bad input or usage. The message is all that the user sees, so it names the place and the cause.</summary>
internal sealed class InputException(string message) : Exception(message)
{
    /// <summary>With <see cref="Cause"/>, the parts of the message, for programs that point at the place.</summary>
    public Place? Place { get; init; }

    public string Cause { get; init; } = message;
}
