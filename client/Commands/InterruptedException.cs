namespace WindSweep.Client.Commands;

/// <summary>Ctrl-C, with a message that says what became of the work.</summary>
internal sealed class InterruptedException(string message) : OperationCanceledException(message);
