using Dineof.Workflows;

var job = new FillJob(new InputOptions("sample-scenes"), new OutputOptions("out"));
FillSummary summary = job.Run();
Console.WriteLine($"{summary.Modes} modes, with an error of {summary.Variables[0].CvRms:0.00} at the withheld pixels");
