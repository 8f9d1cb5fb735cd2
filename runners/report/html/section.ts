/** One function: a panel for each library, on the same axes. */
import type { Certificate, Result, StoredWitness } from '../../certificate/schema.js';
import type { Row } from '../align.js';
import { firstOf } from '../align.js';
import { budgetText, maxUlpText, misroundedText, scopeText } from '../context.js';
import { counted } from '../figures.js';
import type { Finding } from '../findings.js';
import { exampleLines, findingsOf, spanAt } from '../findings.js';
import { errorText, evidenceText, functionLabel } from '../labels.js';
import type { Markup } from '../markup.js';
import { markup } from '../markup.js';
import { replayCommand } from '../replay.js';
import type { Axes } from './charts.js';
import { axesFor, histogram, plot } from './charts.js';
import type { Library } from './table.js';
import { badge, rowId, rowLabel } from './table.js';

type Example = Omit<Finding, 'fails'>;

function example(
  certificate: Certificate,
  result: Result,
  { title, details, span }: Example,
  kind: string,
): Markup {
  return markup`<div class="example ${kind}"><h4>${title}</h4>${[
    details.length > 0 && markup`<pre>${details.map((line) => markup`<span>${line}</span>`)}</pre>`,
    span && markup`<code>${replayCommand(certificate, result, span)}</code>`,
  ]}</div>`;
}

function worstInputs(certificate: Certificate, result: Result): Markup {
  const { witnesses } = result;
  if (witnesses.length === 0) return markup``;
  const exampleOf = (witness: StoredWitness): Example => ({
    title: `${errorText(result, witness.ulp)} ulp`,
    details: exampleLines(result, witness),
    span: spanAt(witness.args),
  });
  return markup`<details>
    <summary>Worst inputs <span class="quiet">${witnesses[0]!.args.join(', ')}${witnesses.length > 1 && ` and ${witnesses.length - 1} more`}</span></summary>
    ${witnesses.map((witness) => example(certificate, result, exampleOf(witness), 'witness'))}
  </details>`;
}

function panel({ certificate, name }: Library, result: Result, axes: Axes): Markup {
  const label = functionLabel(result);
  const facts = [
    counted(result.inputs, 'input'),
    `${misroundedText(result)} misrounded`,
    result.budget && `budget ${budgetText(result)}`,
  ];
  return markup`
    <article>
      <header><h3>${name}${label !== result.fn && markup` <small>${label}</small>`}</h3>${badge(result.verdict)}</header>
      <p class="headline">${result.worst ? markup`<b>${maxUlpText(result)}</b> ulp` : 'No error measured'}, ${evidenceText(result)}</p>
      <p class="quiet">${facts.filter(Boolean).join(' · ')}</p>
      ${plot(result, axes)}
      ${histogram(result)}
      ${findingsOf(result).map((finding) => example(certificate, result, finding, finding.fails ? 'failure' : 'note'))}
      ${worstInputs(certificate, result)}
    </article>`;
}

export function section(libraries: readonly Library[], row: Row, index: number): Markup {
  const axes = axesFor(row.filter((result) => result !== undefined));
  return markup`
    <section id="${rowId(row, index)}">
      <header><h2>${rowLabel(row)} <small>${scopeText(firstOf(row))}</small></h2><a href="#comparison">Table ↑</a></header>
      <div class="panels">${row.map((result, i) => result && panel(libraries[i]!, result, axes))}</div>
    </section>`;
}
