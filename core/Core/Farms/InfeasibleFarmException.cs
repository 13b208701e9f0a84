namespace WindSweep.Core.Farms;

/// <summary>The instance is well formed, but no search can start on it.</summary>
internal sealed class InfeasibleFarmException(string message) : Exception(message);
