export const proofTasks = {};
