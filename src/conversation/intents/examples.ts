// Sentences that show what each intent sounds like. The embedder knows English, so a message in another language
// is recognised only if it is one of `verbatim`.

export interface Examples {
  near: string[];
  verbatim?: string[];
}

const listOf = (text: string) => text.split("|").map((sentence) => sentence.trim());

export const WRONG: Examples = {
  near: listOf(`that's wrong | that is not correct | no, that's not right | wrong answer | incorrect | this is not true
    | that's not what I asked | not what I meant | that doesn't answer my question | you got it wrong
    | I don't think that's right | that's not helpful | that makes no sense | you misunderstood me | that's not it
    | that has nothing to do with my question | not what I was looking for | that's the wrong document
    | you made a mistake | are you sure about that | that is out of date | bad answer | that's irrelevant | try again
    | nope, that isn't the right answer | you're wrong | that can't be right | hmm, that doesn't look right | not helpful at all
    | this answer is useless | wrong thing | that's false | you didn't understand my question | that is completely unrelated
    | not quite | I think you're mistaken | I didn't ask for that | this is not what I need | your reply is inaccurate
    | sorry, that is just plain wrong | this is garbage | that was no help | you gave me the wrong info | that's not the case
    | that doesn't seem correct | you quoted the wrong part | that's a different topic | that's really not what I want
    | I asked something else | you picked the wrong passage | this doesn't address my question`),
  verbatim:
    listOf(`👎 | wrong | falsch | das ist falsch | das stimmt nicht | eso está mal | es incorrecto | no es correcto
    | c'est faux | ce n'est pas correct | неверно | это неправильно | это не так | هذا خطأ | غير صحيح | 不对 | 错了`),
};

export const WHOLE: Examples = {
  near: listOf(`show me the full list | give me the whole list | show all of them | list them all | show me the rest
    | can I see the whole table | show more | is that all | what are the others | show the complete answer | go on
    | that's only part of it | I want to see everything | the list is incomplete | show me the whole thing
    | are there any more | it got cut off | show the full text | show all rows | tell me more | show me the source
    | where does it say that | more details please | what else
    | what about the rest | are those all of them | give me the entire table | that's not all of them | there should be more
    | can you show the remaining ones | show me the whole passage | any others | keep going | can I get the full answer
    | expand on that | see all | you only gave me two | what's your source | you left some out | I want each item in full
    | could I see all the entries | I'd like the whole lot | finish the list | give me the full text of that | display all
    | please elaborate | let me have the list in full | some are missing | I need every one of them | is that everything
    | don't cut it off | show me everything you found | which page is that from | where did you get that`),
  verbatim: listOf(`more | continue | zeig mir die ganze liste | die ganze liste | mehr | muéstrame la lista completa
    | la lista completa | montre-moi la liste complète | la liste complète | покажи весь список | полный список
    | أرني القائمة كاملة | 显示完整列表`),
};

export const HELP: Examples = {
  near: listOf(`what can you help with | what can you do for me | what can I ask you | how does this work | can you help me
    | what kind of questions can you answer | what are your capabilities | how do I use this bot | I need help
    | what is this bot for | what do you know | which commands are there | tell me about yourself
    | I don't know what to ask | how do I get started | what are you good at | what's your purpose
    | what are you able to do | how do you work | I'm new here, what can you do | how can you help me | what is it you do exactly
    | list your features | what topics do you cover | what sort of things can I ask | hello, what does this app do
    | suggest something to ask | what do you offer | how am I supposed to use this | show me the commands
    | what can u do | what is this tool | hi, explain what you can assist with | what are you capable of
    | what are your functions | what can I do here | any tips on using you | help pls | what sorts of questions do you handle
    | I'm lost, what do I do here | what can this thing do | how does this chat work | what help can you give
    | what can this assistant do | give me some example questions`),
  verbatim:
    listOf(`wobei kannst du helfen | was kann ich fragen | en qué puedes ayudar | qué puedes hacer | que peux-tu faire
    | comment peux-tu m'aider | что ты умеешь | чем ты можешь помочь | بماذا يمكنك المساعدة | 你能做什么 | 你能帮我什么`),
};

export const YES: Examples = {
  near: listOf(`yes | yes please | yeah | yep | sure | ok | okay, do it | go ahead | confirm | I'm sure | please do
    | absolutely | that's right | of course | sounds good | proceed | do it | confirmed | yes, that one | sure thing | yes, thanks | that's ok | go on then | fine`),
  verbatim: listOf(
    `y | 👍 | ja | ja bitte | sí | sí por favor | vale | oui | d'accord | да | давай | نعم | 是 | 是的 | 好 | 好的 | 确认`,
  ),
};

export const NO: Examples = {
  near: listOf(`no | no thanks | nope | nah | cancel | never mind | don't | don't do it | stop | not now | I changed my mind
    | wait, no | forget it | I'm not sure | absolutely not | please don't | no way | not that one | nevermind | never | I'd rather not | on second thought, no | do not go ahead | hold on`),
  verbatim:
    listOf(`n | nein | nein danke | abbrechen | no gracias | cancelar | non | non merci | annuler | нет | отмена | لا
    | إلغاء | 不 | 不要 | 否 | 取消`),
};

/** What only a confirmation is answered with. */
export const DO_IT: Examples = {
  near: listOf(
    `yes, remove it | ok, remove it | delete it | remove | yes, delete the file | get rid of it | replace it | yes, overwrite it`,
  ),
};
export const LEAVE_IT: Examples = {
  near: listOf(
    `no, keep it | don't delete it | don't remove it | do not delete the file | leave it | keep both | don't replace it | wrong file`,
  ),
};

/** Real questions that sound like those remarks. */
export const QUESTIONS: Examples = {
  near: listOf(`what's wrong with my claim | my payslip is wrong | what if the amount is incorrect | how do I correct a mistake
    | wrong password | who do I tell about an error | is it true that we get a bonus | which answer is correct for question 3
    | the invoice is not right | is the policy out of date | show me the full list of holidays | list all the benefits
    | show me the price table | give me the list of employees | show all orders | what are the other options for leave
    | tell me more about the pension | show me the whole policy on travel | what is the full name | what is the rest period
    | show me the totals | list the steps | what are the rules | what else is covered | how many rows are there
    | what is the source of the data | what does it say | what can HR help with | who can help me | can you help me with my taxes
    | I need help with my laptop | how does the bonus work | how do I use the printer | how do I get started with onboarding
    | what do you know about parking | what can I claim | what is the purpose of the project | what is this about
    | where can I get help | what are the features of the product | what should I do | what questions are asked in the interview
    | is that allowed | is that ok | how do I cancel | can I delete it | how do I confirm my booking | why | how much is it
    | how do I get started on my first day | what can IT help with | what do we do | what is covered | is that for everyone
    | what about the other plan | who is it for | how do I do that | what can I do about it | what does it do
    | what does the table show | which one is right | what work can I do | the date is wrong | what's new | how many items
    | what commands does the tool have | what does the account do | how do I add a user | what are the requirements
    | what is the answer | compare them | what's the difference | what changed | draw a chart | sort them by date | add them all up | count the rows
    | show page 7 | show me the first ten | what are my duties | show me the checklist | what can I ask in a review`),
};

export const ABOUT_DOCENT: Examples = {
  near: listOf(`how do I add a file | how can I upload a document | how do I remove a file | how do I delete a PDF that I sent
    | which kinds of files can Docent read | can you read Excel files | what formats do you support | can you read scans
    | how large may a file be | what is the upload size limit | who can see my files | are my uploads private
    | can other people see the documents that I send you | what does "I don't know" mean | why do you say I don't know
    | how do I ask a question | how do I use Docent in a channel | what is Docent | summarise the Docent manual
    | can I send several files at once | what happens if I send the same file again | can you open a password-protected PDF
    | do you search the web | where do your answers come from | what does unconfirmed mean | can I ask a follow-up question
    | how do I add files in a group chat | can I give you a Word document | does it work with ZIP files | can Docent read photos
    | how do I replace a file with a new version | do you use the internet | is my file shared with anyone
    | how do I send you a spreadsheet | who has access to my uploads | what's the maximum file size | how do I attach a picture
    | can you handle slides | can you read PowerPoint | can anyone else see what I upload | can you handle scanned documents
    | do you use general knowledge | what happens to my files
    | how do I put a file in here | can I add another document | do you take CSV files | can others see my uploaded files | can I attach two documents
    | are my documents private here | do you look things up online`),
};

/** Questions about a workplace, in the words that Docent's manual uses too. */
export const ABOUT_WORK: Examples = {
  near: listOf(`how do I add a dependent | how do I file a claim | how do I upload a receipt for my expenses | who can see my salary
    | who can see my personnel file | how do I remove someone from my plan | how do I delete my account | how do I reset my password
    | how do I ask for time off | who do I ask about payroll | what is the size limit for email attachments | what is the deadline
    | which documents do I need | how long do we keep files | where do we store documents | can I share files with a client
    | how do I upload files to the shared drive | which Slack channel should I use | how do I join a Teams meeting
    | what file format should my report be in | is my data private at work | what does PTO mean | can I use the web at work
    | summarise this | what is this file about | what is the total | what does the manual say about safety | how do I scan a document
    | who can read my chats | who can read my mail`),
};

/** Questions that name no subject, and so can only be about the file that was just sent. */
export const FILE_AT_HAND: Examples = {
  near: listOf(`summarise this | summarize it | summary please | give me a short overview | what is it about | what's in it
    | what does it say | what are the key points | tl;dr | explain this | read it | what is this | who wrote it | translate it
    | what's the gist | summarise the file | what is the document about | did you get the file | review this for me
    | anything important in there | how many pages does it have | what does the PDF say
    | can you sum this up | tldr please | a short summary of the doc | what are the main ideas
    | main takeaways | sum it up in three bullets | what are the highlights`),
  verbatim: listOf(`zusammenfassung | fasse das zusammen | worum geht es | resumen | resume esto | de qué trata | résumé
    | résume ceci | de quoi ça parle | резюмируй | о чём это | لخص | لخص هذا | 总结 | 总结一下`),
};

export const OWN_SUBJECT: Examples = {
  near: listOf(`summarise the handbook | give me an overview of the benefits | what is the travel policy about | explain the bonus
    | what does the contract say about notice | what are the key dates | how many holidays do I get | who is the CEO
    | what is the wifi password | summarise the leave policy | is it allowed to work from home | what are the company values`),
};
