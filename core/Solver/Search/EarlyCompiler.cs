using System.Reflection;
using System.Runtime.CompilerServices;
using WindSweep.Core.Cabling;
using WindSweep.Core.Evaluation;
using WindSweep.Core.Heuristics;
using WindSweep.Core.Selection;
using WindSweep.Core.Wakes;

namespace WindSweep.Core.Search;

/// <summary>
/// The search's innermost methods are compiled for the processor at hand when they are first called, which holds a
/// search up for a fifth of a second. An idle core can do that earlier, while a command still reads its input.
/// </summary>
internal static class EarlyCompiler
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly
        | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(Compile) { IsBackground = true, Name = "Early compiler" }.Start();
        }
    }

    private static void Compile()
    {
        // Code that is compiled before a type's static fields are set checks them at every use.
        RuntimeHelpers.RunClassConstructor(typeof(Shadow).TypeHandle);

        // In about the order of first use. A type that is missing here is compiled when it is needed.
        Type[] types =
        [
            typeof(WakeRows), typeof(WakeState), typeof(CableGeometry), typeof(CablePricer), typeof(Evaluator),
            typeof(IncrementalEvaluator), typeof(SearchLoop), typeof(Layout), typeof(Topology), typeof(WakeEstimator),
            typeof(AdaptiveRoulette), typeof(AddTurbine), typeof(RerootBranch), typeof(Neighbours), typeof(Rewiring),
            typeof(RebuildRegion), typeof(ExchangeTurbines),
        ];
        foreach (Type type in types)
        {
            foreach (MethodInfo method in type.GetMethods(Declared))
            {
                if ((method.MethodImplementationFlags & MethodImplAttributes.AggressiveOptimization) != 0)
                {
                    // A method of an interface is passed over unless it has an entry point already.
                    _ = method.MethodHandle.GetFunctionPointer();
                    RuntimeHelpers.PrepareMethod(method.MethodHandle);
                }
            }
        }
    }
}
