using WindSweep.Sweeps.Runs;

namespace WindSweep.Sweeps.Results;

/// <summary>Writes a run's line in a batch, in the order that <see cref="RunLineReader"/> expects.</summary>
internal static class RunLine
{
    public static byte[] Of(RunRecord record)
    {
        JsonBytes json = new JsonBytes()
            .Raw("{\"format\":"u8).Integer(record.Format)
            .Raw(",\"run\":"u8).Text(record.Run.ToString())
            .Raw(",\"solver\":"u8).Text(record.Solver)
            .Raw(",\"revision\":"u8).Integer(record.Revision)
            .Raw(",\"factors\":{"u8);
        ReadOnlySpan<byte> separator = [];
        foreach ((string factor, string level) in record.Factors)
        {
            json.Raw(separator).Text(factor).Raw(":"u8).Text(level);
            separator = ","u8;
        }

        json.Raw("},\"repeat\":"u8).Integer(record.Repeat).Raw(",\"seed\":"u8).Integer(record.Seed);
        if (record.Outcome is Outcome outcome)
        {
            OutcomeJson.Write(json.Raw(",\"outcome\":"u8), outcome);
        }

        if (record.Error is string error)
        {
            json.Raw(",\"error\":"u8).Text(error);
        }

        return json.Raw(",\"seconds\":"u8).Number(record.Seconds)
            .Raw(",\"silo\":"u8).Text(record.Silo)
            .Raw(",\"finished_at\":"u8).Time(record.FinishedAt)
            .Raw("}"u8).Finish();
    }
}
