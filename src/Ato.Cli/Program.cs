using System.Text;
using Ato.Cli;
using Ato.Cli.Output;

Rehearsal.StartFor(args);
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var terminal = Terminal.OfProcess();
using var signals = new Signals(terminal);
return AtoCommand.Run(args, terminal);
